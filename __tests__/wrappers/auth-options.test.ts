// How withAuth fits a server: where the token goes, and what says that it has expired.
import nodeFetch from 'node-fetch-2'
import * as full from '../../src'
import * as mini from '../../src/mini'
import { rejection, streamOf, until } from '../support/async'
import { json, reply, stall, useServer } from '../support/server'

const server = useServer()
const sent = (name) => server.requests.map(({ headers }) => headers[name])

function session(withAuth, options, inner = fetch) {
  let token = 'old'
  const refresh = jest.fn(() => void (token = 'new'))
  return { refresh, send: withAuth(inner, { token: () => token, refresh, ...options }) }
}

describe.each(Object.entries({ full, mini }))('%s', (name, { createFactory, withAuth }) => {
  function make(options, inner?) {
    const { send, refresh } = session(withAuth, options, inner)
    return { refresh, call: createFactory({ base: server.base, fetch: send })() }
  }

  test.each([
    [{ header: undefined, scheme: undefined }, 'authorization', 'Bearer '],
    [{ scheme: 'Token' }, 'authorization', 'Token '],
    [{ scheme: '' }, 'authorization', ''],
    [{ header: 'AUTHORIZATION' }, 'authorization', 'Bearer '],
    [{ header: 'X-Token' }, 'x-token', ''],
    [{ header: 'X-Token', scheme: 'Bearer' }, 'x-token', 'Bearer '],
  ])('%j sends the token in %s after %j', async (options, header, prefix) => {
    server.answer(reply(401), json(1))
    expect(await make(options).call()).toBe(1)
    expect(sent(header)).toEqual([`${prefix}old`, `${prefix}new`])
    expect(Object.values(server.last.headers).filter((value) => /new/.test(value))).toHaveLength(1)
  })

  test.each([
    ['Authorization', ''],
    ['Authorization', 'Basic a'],
    ['X-TOKEN', ''],
    ['X-TOKEN', 'own'],
  ])('a call with its own %s of %j is left alone', async (header, value) => {
    server.answer(reply(401))
    const { call, refresh } = make({ header })
    expect((await call.with({ headers: { [header]: value } }).safe()).status).toBe(401)
    expect([sent(header.toLowerCase()), refresh.mock.calls]).toEqual([[value], []])
  })

  test('a header of null removes nothing that withAuth sets', async () => {
    await make({}).call.with({ headers: { authorization: null } })()
    expect(sent('authorization')).toEqual(['Bearer old'])
  })

  test('beside another header, authorization is an ordinary one', async () => {
    server.answer(reply(401), json(1))
    await make({ header: 'x-token' }).call.with({ headers: { authorization: 'Basic a' } })()
    expect([sent('authorization'), sent('x-token')]).toEqual([
      ['Basic a', 'Basic a'],
      ['old', 'new'],
    ])
  })

  describe('shouldRefresh', () => {
    const hasCode = async (response) => (await response.clone().json()).code === 'expired'

    test('replaces the default, and is not asked about the repeat', async () => {
      server.answer(reply(401), reply(403))
      const shouldRefresh = jest.fn(({ status }) => status === 403)
      const { call, refresh } = make({ shouldRefresh })
      expect([(await call.safe()).status, refresh.mock.calls.length]).toEqual([401, 0])
      expect([(await call.safe()).status, refresh.mock.calls.length]).toEqual([403, 1])
      expect([shouldRefresh.mock.calls.length, server.requests.length]).toEqual([2, 3])
    })

    test('is not asked without a refresh', async () => {
      const shouldRefresh = jest.fn()
      await make({ shouldRefresh, refresh: undefined }).call()
      expect(shouldRefresh).not.toHaveBeenCalled()
    })

    test('reads a clone, and 20 calls share the refresh and get their whole bodies', async () => {
      const text = 'é'.repeat(200_000)
      server.answer((request, response) =>
        json(/new/.test(request.headers.authorization) ? { text } : { code: 'expired' })(
          request,
          response,
        ),
      )
      const { call, refresh } = make({ shouldRefresh: hasCode })
      const results = await Promise.all(Array.from({ length: 20 }, () => call()))
      results.push(await call())
      expect(results.every((result) => result.text === text)).toBe(true)
      expect(refresh).toHaveBeenCalledTimes(1)
    })

    test('works on a response with no body, and on one of node-fetch', async () => {
      server.answer(reply(204), json({ code: 'expired' }), json(1))
      const shouldRefresh = async (response) => /expired/.test(await response.clone().text())
      expect(await make({ shouldRefresh }).call()).toBeUndefined()
      expect(await make({ shouldRefresh }, nodeFetch).call()).toBe(1)
    })

    test.each([TypeError('mine'), new Response(null)])(
      "what it throws is the call's error, and is not retried (%#)",
      async (thrown) => {
        const { send } = session(withAuth, { shouldRefresh: () => Promise.reject(thrown) })
        const call = createFactory({ base: server.base, fetch: full.withRetry(send) })()
        expect(await rejection(call())).toBe(thrown)
        expect(server.requests).toHaveLength(1)
      },
    )
  })
})

describe('in the main entry', () => {
  const make = (options) => session(full.withAuth, options)
  const decode = (bytes) => Buffer.from(bytes).toString()

  describe.each(
    Object.entries({
      'drops its reader': async (clone) => decode((await clone.body.getReader().read()).value),
      async 'awaits the cancel'(clone) {
        const reader = clone.body.getReader()
        const { value } = await reader.read()
        await reader.cancel()
        return decode(value)
      },
      async 'leaves a loop'(clone) {
        for await (const text of clone.body.pipeThrough(new TextDecoderStream())) return text
      },
      async 'leaves a loop over the body'(clone) {
        for await (const bytes of clone.body) return decode(bytes)
      },
      async 'uses ndjson'(clone) {
        for await (const item of full.ndjson()(clone)) return item
      },
    }),
  )('a shouldRefresh that reads one line of an endless stream and %s', (name, firstLine) => {
    const shouldRefresh = async (response) => /expired/.test(await firstLine(response.clone()))

    test('lets the caller read all of it, and leaves no connection open', async () => {
      let stream
      server.answer(stall('"expired"\n'), stall('"repeat"\n'), (request, response) =>
        (stream = response).write('"first"\n'),
      )
      const { send } = make({ shouldRefresh })
      const watch = full.createFetcher({
        base: server.base,
        fetch: send,
        responseType: full.ndjson(),
      })
      const repeated = await watch()
      expect((await repeated.next()).value).toBe('repeat')
      await repeated.return()

      const lines = await watch()
      stream.write('"second"\n')
      expect([(await lines.next()).value, (await lines.next()).value]).toEqual(['first', 'second'])
      await lines.return()
      await Promise.all(server.requests.map(({ closed }) => closed))
    })
  })

  test("once shouldRefresh has answered, a clone is the platform's own again", async () => {
    server.answer(reply(200, 'whole'))
    const { send } = make({ shouldRefresh: (response) => !response.clone() })
    const reader = (await send(server.base)).clone().body.getReader({ mode: 'byob' })
    expect(decode((await reader.read(new Uint8Array(9))).value)).toBe('whole')
  })

  test('an abort ends the wait for shouldRefresh, and a throw closes the connection', async () => {
    server.answer(stall())
    const controller = new AbortController()
    const shouldRefresh = jest.fn(() => new Promise(() => {}))
    const result = rejection(make({ shouldRefresh }).send(server.base, controller))
    await until(() => shouldRefresh.mock.calls.length)
    controller.abort('stop')
    expect(await result).toBe('stop')

    const { send } = make({ shouldRefresh: (response) => Promise.reject(response.clone().status) })
    expect(await rejection(send(server.base))).toBe(200)
    await server.last.closed
  })

  test('a stream is not repeated, and the answer that shouldRefresh read is whole', async () => {
    server.answer(reply(200, 'expired'))
    const { send, refresh } = make({ shouldRefresh: (response) => response.clone().text() })
    const response = await send(server.base, { method: 'PUT', body: streamOf('s'), duplex: 'half' })
    expect([await response.text(), refresh.mock.calls.length]).toEqual(['expired', 1])
    expect(server.requests).toHaveLength(1)
  })

  test.each([
    ['header', ''],
    ['header', 'x token'],
    ['header', 'x-token:'],
    ['header', null],
    ['scheme', 'Bearer '],
    ['scheme', 'a\nb'],
    ['scheme', false],
    ['shouldRefresh', [401, 403]],
  ])('a %s of %j is refused where it is written', (option, value) => {
    expect(() => make({ [option]: value })).toThrow(RegExp(`^${option} (must|cannot) be`))
  })

  describe('after a redirect to another origin and its 401', () => {
    const other = useServer()
    test.each([
      ['a cookie session', 'GET', { token: () => null }, 200],
      ['a cookie session', 'HEAD', { token: () => null }, 200],
      ['a token in x-token', 'GET', { header: 'x-token' }, 200],
      ['a token in authorization', 'GET', {}, 401],
      ['a cookie session', 'POST', { token: () => null }, 401],
      ['a cookie session', 'DELETE', { token: () => null }, 401],
      ['a token in x-token', 'PUT', { header: 'x-token', shouldRefresh: () => true }, 401],
    ])('%s ends a %s with %j as %i', async (name, method, options, status) => {
      server.answer(reply(303, '', { location: other.base }))
      other.answer(reply(401), reply(200))
      const { send, refresh } = make(options)
      expect((await send(server.base, { method, redirect: 'follow' })).status).toBe(status)
      const repeats = status === 200 ? 1 : 0
      expect([refresh.mock.calls.length, server.requests.length]).toEqual([repeats, 1 + repeats])
    })
  })
})

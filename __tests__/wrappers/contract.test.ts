// What holds for every wrapper, and for all of them nested.
import { getEventListeners } from 'node:events'
import createClient from 'openapi-fetch'
import * as library from '../../src'
import { makeService } from '../../src/service'
import { rejection, sleep, until } from '../support/async'
import { holdClock } from '../support/clock'
import { cut, hang, json, reply, stall, useServer } from '../support/server'

const server = useServer()
const { createFetcher, withRetry, withTimeout } = library
const settings = {
  withProgress: { onDownload() {}, onUpload() {} },
  withSizeLimit: 1e6,
  withTimeout: 10_000,
  withConcurrency: 2,
  withRetry: { delay: 0 },
  withDedupe: undefined,
  withAuth: { token: () => 't', refresh() {} },
  applyDefaults: async () => ({ headers: { a: 'b' } }),
}
const nest = (names, innermost = fetch) =>
  names.reduce((inner, name) => library[name](inner, settings[name]), innermost)
const names = Object.keys(settings)

describe.each([
  ...names.map((name) => [name, [name]]),
  ['all', names],
  ['all, inside out', names.toReversed()],
])('%s', (title, chosen) => {
  const send = (...args) => nest(chosen)(...args)

  test.each([201, 204, 304, 404, 999])('keeps a redirected %i as it is', async (status) => {
    const facts = async (response) => {
      const { status, statusText, ok, url, redirected, type, headers } = response
      return [
        status,
        statusText,
        ok,
        url,
        redirected,
        type,
        headers.getSetCookie(),
        await response.text(),
      ]
    }
    server.answer(({ url }, response) =>
      url === '/end'
        ? response.writeHead(status, 'Non trouvé', { 'set-cookie': ['a=1', 'b=2'] }).end('body')
        : response.writeHead(302, { location: '/end' }).end(),
    )
    const expected = await facts(await fetch(server.base))
    for (const input of [server.base, new URL(server.base), new Request(server.base)]) {
      const response = await send(input)
      expect(response).toBeInstanceOf(Response)
      expect([await facts(response.clone()), await facts(response)]).toEqual([expected, expected])
    }
  })

  test("sends a Request's method, headers and body", async () => {
    await send(new Request(server.base, { method: 'PUT', body: 'é', headers: { c: 'd' } }))
    expect(server.last).toMatchObject({ method: 'PUT', body: 'é', headers: { c: 'd' } })
  })

  test('sends nothing after an abort', async () => {
    expect(await rejection(send(server.base, { signal: AbortSignal.abort('stop') }))).toBe('stop')
    expect(server.requests).toEqual([])
  })

  test.each([hang, stall()])('an abort rejects with its reason, and closes', async (handler) => {
    server.answer(handler)
    const controller = new AbortController()
    const result = rejection(
      createFetcher({ base: server.base, fetch: send }).with({ signal: controller.signal })(),
    )
    await until(() => server.last)
    controller.abort('stop')
    expect(await result).toBe('stop')
    await server.last.closed
  })

  test('a cut body is a network error', async () => {
    server.answer(cut())
    const error = await rejection(createFetcher({ base: server.base, fetch: send })())
    expect(error.kind).toBe('network')
  })

  test('cancelling the body closes the connection', async () => {
    server.answer(stall())
    await (await send(server.base)).body.cancel()
    await expect(server.last.closed).resolves.toBeUndefined()
  })

  test('leaves no listener of its own', async () => {
    const { signal } = new AbortController()
    const deaf = (input, init) => fetch(input, { ...init, signal: null })
    server.answer(reply(503), reply(401), reply(200, 'unread'))
    await nest(chosen, deaf)(server.base, { signal })
    await until(() => !getEventListeners(signal, 'abort').length)
    expect(server.requests).not.toEqual([])
  })
})

describe('under another client', () => {
  const arrived = {
    method: 'PUT',
    url: '/users/1',
    body: '{"a":1}',
    headers: { authorization: 'Bearer t' },
  }
  beforeEach(() => server.answer(reply(503), reply(401), json('saved')))

  test('makeService', async () => {
    const service = makeService(server.base, { fetch: nest(names) })
    const response = await service.put('/users/:id', { params: { id: 1 }, body: { a: 1 } })
    expect([await response.json(), await response.text()]).toEqual(['saved', '"saved"'])
    expect(server.requests).toMatchObject([arrived, arrived, arrived])
  })

  test('openapi-fetch, which passes a Request', async () => {
    const client = createClient({ baseUrl: server.base, fetch: nest(names) })
    const init = { params: { path: { id: 1 } }, body: { a: 1 } }
    expect((await client.PUT('/users/{id}', init)).data).toBe('saved')
    expect(server.requests).toMatchObject([arrived, arrived, arrived])
  })
})

describe('in a runtime with no response.body, no AbortSignal.any and bare signals', () => {
  const bare = async (input, init) => {
    const response = await fetch(input, init)
    const whole = new Response(await response.arrayBuffer(), response)
    return Object.defineProperty(whole, 'body', { value: undefined })
  }
  const call = (signal, delay) =>
    createFetcher({
      base: server.base,
      request: { signal },
      fetch: withRetry(withTimeout(bare, 300), { delay }),
    })()
  const bareSignal = () => Object.assign(new EventTarget(), { aborted: false })
  const { any } = AbortSignal
  beforeAll(() => delete AbortSignal.any)
  afterAll(() => (AbortSignal.any = any))

  test('timeout and retry work', async () => {
    holdClock()
    server.answer(stall(), reply(503), json('third'))
    expect(await call(bareSignal(), 0)).toBe('third')
  })

  test.each([hang, reply(503)])('an abort with no reason is an AbortError', async (handler) => {
    holdClock()
    server.answer(handler)
    const signal = bareSignal()
    const result = rejection(call(signal, 20_000))
    await until(() => server.last)
    await sleep(50)
    Object.assign(signal, { aborted: true }).dispatchEvent(new Event('abort'))
    expect([(await result).name, server.requests.length]).toEqual(['AbortError', 1])
  })
})

test.each([
  ['withTimeout', -1, 'total cannot be -1'],
  ['withTimeout', { idle: NaN }, 'idle cannot be NaN'],
  ['withRetry', { retries: -1 }, 'retries cannot be -1'],
  ['withRetry', { delay: NaN }, 'delay cannot be NaN'],
  ['withRetry', { maxDelay: -1 }, 'maxDelay cannot be -1'],
  ['withConcurrency', 0, 'max cannot be 0'],
  ['withConcurrency', 1.5, 'max cannot be 1.5'],
  ['withConcurrency', NaN, 'max cannot be NaN'],
  ['withSizeLimit', NaN, 'bytes cannot be NaN'],
  ['withSizeLimit', '1mb', 'bytes cannot be 1mb'],
  ['withSizeLimit', undefined, 'bytes cannot be undefined'],
  ['withAuth', { token: 'a' }, 'token must be a function'],
  ['withAuth', { token() {}, origin: 'localhost:80' }, 'origin cannot be localhost:80'],
])('%s refuses %p when it is made', (name, option, message) => {
  expect(() => library[name](fetch, option)).toThrow(message)
})

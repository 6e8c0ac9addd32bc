// The contract of the wrappers, over the fetches that are not the platform's own.
import { getEventListeners } from 'node:events'
import { readFileSync } from 'node:fs'
import { Readable } from 'node:stream'
import { JSDOM, VirtualConsole } from 'jsdom'
import * as nodeFetch3 from 'node-fetch'
import * as nodeFetch2 from 'node-fetch-2'
import through2 from 'through2'
import { createFetcher, sse, withDedupe, withProgress, withRetry, withTimeout } from '../../src'
import { makeService } from '../../src/service'
import { collect, rejection, sleep, until } from '../support/async'
import { holdClock, passTime } from '../support/clock'
import { cut, hang, json, reply, reset, stall, useServer } from '../support/server'
import { invisible, nest } from '../support/wrappers'

const server = useServer()
const names = Object.keys(invisible)
const nestings = [
  ...names.map((name) => [name, [name]]),
  ['all', names],
  ['all, inside out', names.toReversed()],
]

const fromNodeFetch =
  ({ default: fetch, Request, Response }) =>
  () => ({ fetch, Request, Response })
const platforms = {
  'node-fetch 2': fromNodeFetch(nodeFetch2),
  'node-fetch 3': fromNodeFetch(nodeFetch3),
  'whatwg-fetch'() {
    const { window } = new JSDOM('', {
      url: server.base,
      runScripts: 'outside-only',
      virtualConsole: new VirtualConsole(),
    })
    window.eval(readFileSync(require.resolve('whatwg-fetch'), 'utf8'))
    // As where it is the global fetch, it takes the blobs of the realm that calls it.
    const toOwn = async (body) =>
      body instanceof Blob ? new window.Blob([await new Response(body).text()]) : body
    const fetch = async (input, init) =>
      window.fetch(input, init?.body ? { ...init, body: await toOwn(init.body) } : init)
    return { fetch, Request: window.Request, Response: window.Response }
  },
}

test("node-fetch 2's timeout still limits a rebuilt body", async () => {
  server.answer(stall())
  const response = await withTimeout(nodeFetch2.default, 20_000)(server.base, { timeout: 300 })
  expect((await rejection(response.text())).type).toBe('body-timeout')
})

describe.each(Object.keys(platforms))('over %s', (platformName) => {
  let platform
  // jsdom's XMLHttpRequest never notices a cut in mid-body.
  const cutOrReset = platformName === 'whatwg-fetch' ? reset : cut()
  beforeEach(() => void (platform = platforms[platformName]()))
  const get = (send, options) => createFetcher({ base: server.base, fetch: send, ...options })()

  describe.each(nestings)('%s', (title, chosen) => {
    const send = (...args) => nest(chosen, platform.fetch)(...args)

    test.each([201, 204, 404])('keeps a redirected %i as it is', async (status) => {
      server.answer(({ url }, response) =>
        url === '/end'
          ? response.writeHead(status, { 'x-a': 'b' }).end('body')
          : response.writeHead(302, { location: '/end' }).end(),
      )
      const facts = async (response) => {
        const { status, statusText, ok, url, redirected, headers } = response
        const kinds = [response instanceof platform.Response, typeof response.body?.pipe]
        return [
          status,
          statusText,
          ok,
          url,
          redirected,
          headers.get('x-a'),
          kinds,
          await response.text(),
        ]
      }
      const expected = await facts(await platform.fetch(server.base))
      for (const input of [server.base, new URL(server.base), new platform.Request(server.base)]) {
        expect(await facts(await send(input))).toEqual(expected)
      }
    })

    test('sends a body, beside the input or in a Request', async () => {
      const init = { method: 'PUT', body: 'é', headers: { c: 'd' } }
      await send(server.base, init)
      await send(new platform.Request(server.base, init))
      expect(server.requests).toMatchObject([init, init])
    })

    test.each([hang, stall()])('an abort rejects with its reason, and closes', async (handler) => {
      server.answer(handler)
      const controller = new AbortController()
      const result = rejection(get(send, { request: { signal: controller.signal } }))
      await until(() => server.last)
      await sleep(20)
      controller.abort('stop')
      expect(await result).toBe('stop')
      await server.last.closed
    })

    test('keeps a member that the inner fetch adds, for each caller', async () => {
      const cached = async (...args) =>
        Object.assign(await platform.fetch(...args), { fromCache: true })
      const shared = nest(chosen, cached)
      for (const response of await Promise.all([1, 2].map(() => shared(server.base)))) {
        expect([response.fromCache, await response.json()]).toEqual([true, { ok: true }])
      }
    })

    test('a cut connection is a network error', async () => {
      server.answer(cutOrReset)
      expect((await rejection(get(send))).kind).toBe('network')
    })

    test('leaves no listener, though the body is unread', async () => {
      const { signal } = new AbortController()
      const deaf = (input, init) => platform.fetch(input, { ...init, signal: undefined })
      const response = await nest(chosen, deaf)(server.base, { signal })
      await until(() => !getEventListeners(signal, 'abort').length)
      expect(await response.json()).toEqual({ ok: true })
    })
  })

  test.each([200, { idle: 200 }])('a stalled body times out under %j', async (limits) => {
    holdClock()
    server.answer(stall())
    expect((await rejection(get(withTimeout(platform.fetch, limits)))).kind).toBe('timeout')
    await server.last.closed
  })

  test('a reset, a cut body and a stalled one are retried, a Request too', async () => {
    holdClock()
    server.answer(reset, cutOrReset, stall(), json('fourth'))
    const send = withRetry(withTimeout(platform.fetch, 300), {
      retries: 3,
      delay: 0,
      readBody: true,
    })
    const response = await send(new platform.Request(server.base, { method: 'PUT', body: 'a' }))
    expect([await response.json(), server.last.body]).toEqual(['fourth', 'a'])
  })

  test('a trace and a shared request read 1 MB at any pace', async () => {
    server.answer(reply(200, 'a'.repeat(1e6)))
    let traced
    const trace = async (url, init, response) => void (traced = await response.text())
    const response = await makeService(server.base, platform).get('/', { trace })
    expect([traced.length, (await response.text()).length]).toEqual([1e6, 1e6])

    const send = withDedupe(platform.fetch)
    for (const shared of await Promise.all([1, 2, 3].map(() => send(server.base)))) {
      expect(await shared.text()).toHaveLength(1e6)
    }
  })

  if (platformName === 'whatwg-fetch') return

  test.each(nestings.filter(([, chosen]) => !chosen.includes('withRetry, readBody')))(
    'under %s, an event comes while the body is open',
    async (title, chosen) => {
      server.answer(stall('data: 1\n\n'))
      const events = await get(nest(chosen, platform.fetch), { responseType: sse() })
      expect((await events.next()).value.data).toBe('1')
      await events.return()
    },
  )

  test.each(nestings)(
    "under %s, node-fetch's size still limits the body",
    async (title, chosen) => {
      server.answer(reply(200, 'a'.repeat(2e6)))
      const read = async () =>
        (await nest(chosen, platform.fetch)(server.base, { size: 1000 })).text()
      expect((await rejection(read())).type).toBe('max-size')
    },
  )

  test('a Node stream is uploaded whole, with progress', async () => {
    const onUpload = jest.fn()
    const body = Readable.from([Buffer.from('abc')])
    await withProgress(platform.fetch)(server.base, { method: 'PUT', body, onUpload })
    expect([server.last.body, onUpload.mock.lastCall[0].loaded]).toEqual(['abc', 3])
  })

  test('a through2 stream is uploaded whole, with progress', async () => {
    const onUpload = jest.fn()
    const body = through2().end('abc')
    await withProgress(platform.fetch)(server.base, { method: 'PUT', body, onUpload })
    expect([server.last.body, onUpload.mock.lastCall[0].loaded]).toEqual(['abc', 3])
  })

  test.each(['withTimeout, idle', 'withSizeLimit', 'withProgress'])(
    'readBody retries a body that is cut under %s',
    async (name) => {
      server.answer(cut(), json('second'))
      expect(await get(nest([name, 'withRetry, readBody'], platform.fetch))).toBe('second')
    },
  )

  test.each([300, { idle: 300 }])('a Node stream times out under %j', async (limits) => {
    holdClock()
    server.answer(stall())
    const { body } = await withTimeout(platform.fetch, limits)(server.base)
    expect((await rejection(collect(body))).kind).toBe('timeout')
  })

  test('a slow loop over a Node stream is no silence', async () => {
    holdClock()
    let stream
    server.answer((request, response) => (stream = response).write('a'))
    const { body } = await withTimeout(platform.fetch, { idle: 200 })(server.base)
    const chunks = []
    for await (const chunk of body) {
      chunks.push(chunk)
      await passTime(400)
      if (chunks.length === 1) stream.write('b')
      if (chunks.length === 2) stream.end('c')
    }
    expect(chunks.join('')).toBe('abc')
  })
})

// What holds for a thunk, a factory's endpoint and a route alike.
import { getEventListeners } from 'node:events'
import {
  createFactory,
  createFetcher,
  createRestFetcher,
  FetcherError,
  ndjson,
  withAuth,
  withRetry,
} from '../../src'
import { collect, rejection, sleep, until } from '../support/async'
import { holdClock, passTime, runClockUntil } from '../support/clock'
import { runModule } from '../support/process'
import { drip, hang, json, reply, reset, stall, useServer } from '../support/server'

const server = useServer()
const route = 'GET /a?secret'
const buildURI = () => 'a?secret'

describe.each([
  ['createFetcher', (options) => createFetcher({ ...options, buildURI })],
  ['createFactory', (options) => createFactory(options)({ buildURI })],
  ['createRestFetcher', createRestFetcher],
])('%s', (name, create) => {
  const make = (options) => create({ base: server.base, ...options })

  describe('safe', () => {
    test('a success has its data, status and response', async () => {
      server.answer(json({ id: 1 }, 201, { location: '/a/1' }))
      const { safe } = make({ filterResponse: ({ id }) => id })
      const result = await safe(route)
      expect(result).toMatchObject({ ok: true, status: 201, data: 1 })
      expect(result.response.headers.get('location')).toBe('/a/1')
    })

    test('a failure skips errorHandler, and only an error status has a status', async () => {
      server.answer(json('why', 422), reset)
      const errorHandler = jest.fn()
      const fetcher = make({ errorHandler })
      const refused = { ok: false, status: 422, data: 'why', error: expect.any(FetcherError) }
      expect(await fetcher.safe(route)).toEqual(refused)
      expect(await fetcher.safe(route)).toEqual({ ok: false, error: expect.any(FetcherError) })
      expect(errorHandler).not.toHaveBeenCalled()
    })
  })

  describe('with', () => {
    test('takes a base, which fetch does not get, nor the timeout', async () => {
      const spy = jest.fn(fetch)
      await make({ fetch: spy }).with({ base: `${server.base}/v2`, timeout: Infinity })(route)
      expect(spy.mock.calls).toEqual([
        [`${server.base}/v2/a?secret`, { method: 'GET', headers: {} }],
      ])
    })

    test.each([undefined, null])('%s, as JavaScript passes it on, gives a copy', async (init) => {
      await make({ request: { headers: { a: '1' } } }).with(init)(route)
      expect(server.last).toMatchObject({ url: '/a?secret', headers: { a: '1' } })
    })

    test('undefined changes nothing but a header, and a null signal clears', async () => {
      const request = { signal: AbortSignal.abort('stop'), headers: { a: '1' } }
      const fetcher = make({ request }).with({ signal: undefined, base: undefined })
      expect(await rejection(fetcher(route))).toBe('stop')
      await fetcher.with({ signal: null, headers: { a: undefined } })(route)
      expect(server.last.headers).not.toHaveProperty('a')
    })
  })

  test('filterResponse gets the response', async () => {
    server.answer(json([1], 200, { 'x-total-count': '41' }))
    const filterResponse = (data, args, { headers }) => [data, headers.get('x-total-count')]
    expect(await make({ filterResponse })(route)).toEqual([[1], '41'])
  })

  describe('timeout', () => {
    test.each([hang, stall(), stall('{', 500)])(
      'names the request, and closes',
      async (handler) => {
        holdClock()
        server.answer(handler)
        expect(await rejection(make({ timeout: 200 })(route))).toMatchObject({
          kind: 'timeout',
          message: `GET ${server.base}/a: timeout`,
        })
        await server.last.closed
      },
    )

    test('a call can shorten, lengthen or end it, and keeps its auth', async () => {
      server.answer(drip('1', 150))
      const fetcher = make({ timeout: 20, fetch: withAuth(fetch, { token: () => 't' }) })
      for (const timeout of [20_000, 2 ** 31, Infinity]) {
        expect(await fetcher.with({ timeout })(route)).toBe(1)
        expect(server.last.headers.authorization).toBe('Bearer t')
      }
      const shortened = fetcher.with({ timeout: 20_000 }).with({ timeout: 20 })
      expect((await rejection(shortened.with({ timeout: undefined })(route))).kind).toBe('timeout')
    })

    test('covers retries and a refresh, and nothing is sent afterwards', async () => {
      holdClock()
      server.answer(reply(503), reply(401))
      for (const send of [
        withRetry(fetch, { delay: 300 }),
        withAuth(fetch, {
          token: () => 't',
          refresh: () => new Promise((resolve) => setTimeout(resolve, 300)),
        }),
      ]) {
        const before = server.last
        const result = rejection(make({ timeout: 150, fetch: send })(route))
        await until(() => server.last !== before)
        expect((await runClockUntil(result)).kind).toBe('timeout')
      }
      await passTime(300)
      expect(server.requests).toHaveLength(2)
    })

    test('holds with a fetch that ignores its signal', async () => {
      for (const deaf of [() => new Promise(() => {}), () => new Response(new ReadableStream())]) {
        expect((await rejection(make({ timeout: 10, fetch: deaf })(route))).kind).toBe('timeout')
      }
    })

    test('0 sends nothing', async () => {
      const spy = jest.fn(fetch)
      expect((await rejection(make({ timeout: 0, fetch: spy })(route))).kind).toBe('timeout')
      expect(spy).not.toHaveBeenCalled()
    })

    test.each([hang, stall()])("works beside the caller's signal", async (handler) => {
      server.answer(handler)
      const controller = new AbortController()
      const { signal } = controller
      const fetcher = make({ timeout: 20_000 })
      const result = rejection(fetcher.with({ signal })(route))
      await until(() => server.last)
      await sleep(20)
      controller.abort(new DOMException('late', 'TimeoutError'))
      expect(await result).toBe(signal.reason)
      await server.last.closed
      expect(await rejection(fetcher.with({ signal })(route))).toBe(signal.reason)
      expect(server.requests).toHaveLength(1)
    })

    test('50 calls share one listener, and leave none, however they end', async () => {
      holdClock()
      server.answer(json(1), reply(500), reset, hang)
      const { signal } = new AbortController()
      const fetcher = make({ timeout: 500, request: { signal } })
      const results = Promise.all(Array.from({ length: 50 }, () => fetcher.safe(route)))
      await until(() => server.last)
      expect(getEventListeners(signal, 'abort')).toHaveLength(1)
      await results
      expect(getEventListeners(signal, 'abort')).toEqual([])
    })

    test("ends when a stream's call resolves, and the signal goes on working", async () => {
      holdClock()
      let stream
      server.answer((request, response) => (stream = response).write('1\n'), stall('1\n'))
      const controller = new AbortController()
      const { signal } = controller
      const fetcher = make({ timeout: 300, responseType: ndjson(), request: { signal } })
      const slow = await fetcher(route)
      await passTime(500)
      stream.end('2\n')
      expect(await collect(slow)).toEqual([1, 2])
      expect(getEventListeners(signal, 'abort')).toEqual([])

      const items = await fetcher(route)
      controller.abort('stop')
      expect(await rejection(collect(items))).toBe('stop')
      await server.last.closed
    })

    test.each([-1, NaN, '5s'])('%p is refused where it is written', (timeout) => {
      const error = TypeError(`timeout cannot be ${timeout}`)
      expect(() => make({ timeout })).toThrow(error)
      expect(() => make().with({ timeout })).toThrow(error)
    })
  })
})

test("a route's second argument takes a timeout", async () => {
  server.answer(drip('1', 100))
  const api = createRestFetcher({ base: server.base, timeout: 10 })
  expect(await api(route, { timeout: 20_000 })).toBe(1)
  expect(await rejection(api(route, { timeout: -1 }))).toEqual(TypeError('timeout cannot be -1'))
})

test('a timeout covers the builders, and a late one sends nothing', async () => {
  const fetcher = createFetcher({ base: server.base, timeout: 10, buildURI: () => sleep(60, 'a') })
  expect((await rejection(fetcher())).message).toBe(`GET ${server.base}: timeout`)
  await sleep(150)
  expect(server.requests).toEqual([])
})

test('a timeout leaves no timer, and its stack names the caller', async () => {
  server.answer(json(1), hang)
  const source = `
    import { createFetcher } from 'thunkfetch'
    const fetcher = createFetcher({ base: '${server.base}', timeout: 600_000 })
    async function loadProfile() {
      await fetcher()
      await fetcher.with({ timeout: 50 })()
    }
    await loadProfile().catch((error) => console.log(error.stack))`
  expect(await runModule(source, { timeout: 20_000 })).toMatch('loadProfile')
})

test('undefined in .with leaves a PUT a PUT', async () => {
  const request = { method: 'PUT', body: 'a' }
  await createFetcher({ base: server.base, request }).with({ method: undefined, body: undefined })()
  expect(server.last).toMatchObject(request)
})

test('a FetcherError has the fields that it is made with', () => {
  const response = new Response(null, { status: 404 })
  const fields = { kind: 'http', status: 410, data: 1, response, issues: [], cause: 'why' }
  expect(new FetcherError('gone', fields)).toMatchObject({ ...fields, message: 'gone' })
  expect(new FetcherError('gone', { response }).status).toBe(404)
})

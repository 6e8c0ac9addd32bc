// An app's module does the same from either entry.
import { getEventListeners } from 'node:events'
import * as full from '../../src'
import * as mini from '../../src/mini'
import { unwrapResult } from '../../src/service'
import { rejection, sleep, streamOf, until } from '../support/async'
import { holdClock, runClockUntil } from '../support/clock'
import { runModule } from '../support/process'
import { hang, json, reply, reset, stall, useServer } from '../support/server'

const server = useServer()
const seen = () =>
  server.requests.map(({ method, url, headers }) => `${method} ${url} ${headers.authorization}`)

describe.each([
  ['thunkfetch', full],
  ['thunkfetch/mini', mini],
])(
  'from %s',
  (entry, { createFactory, createFetcher, isFetcherError, uri, withAuth, withRetry }) => {
    let open, endpoint, fetchUser
    beforeEach(() => {
      let token = 'old'
      const send = withRetry((url, init) => fetch(url, init), { maxDelay: 3000, delay: 0 })
      open = createFactory({
        base: `${server.base}/api/`,
        fetch: send,
        timeout: 10_000,
        filterResponse: ({ data }) => data,
      })
      const renew = open({ request: { method: 'POST' }, buildURI: () => 'session' })
      const refresh = async () => (token = await renew())
      endpoint = open.extend({ fetch: withAuth(send, { token: () => token, refresh }) })
      fetchUser = endpoint({ buildURI: (_, [id]) => uri`users/${id}` })
    })

    test('a call is retried, renewed and replayed', async () => {
      server.answer(reset, reply(503), reply(401), json({ data: 'new' }), json({ data: 'Ada' }))
      expect(await fetchUser('a/b')).toBe('Ada')
      expect(seen()).toEqual([
        ...Array(3).fill('GET /api/users/a%2Fb Bearer old'),
        'POST /api/session undefined',
        'GET /api/users/a%2Fb Bearer new',
      ])
    })

    test('20 calls share one refresh', async () => {
      server.answer((request, response) => {
        const isKnown = request.headers.authorization !== 'Bearer old'
        json({ data: 'new' }, isKnown ? 200 : 401)(request, response)
      })
      await Promise.all(Array.from({ length: 20 }, (_, id) => fetchUser(id)))
      expect(seen().filter((line) => line.includes('session'))).toHaveLength(1)
    })

    test('safe has the status and data of each http error, whoever threw it', async () => {
      server.answer(
        reply(401),
        json('signed out', 403),
        json({ Result: 'failure', Response: 'no' }),
      )
      const result = await fetchUser.safe(1)
      expect([result.status, result.data, isFetcherError(result.error)]).toEqual([
        403,
        'signed out',
        true,
      ])
      const unwrapped = createFactory({ base: server.base, filterResponse: unwrapResult })()
      expect(await unwrapped.safe()).toMatchObject({ ok: false, data: 'no' })
    })

    test('a Retry-After over maxDelay gives the 429, and a shorter one is obeyed', async () => {
      const date = (delay) => new Date(Date.now() + delay).toUTCString()
      for (const value of ['60', date(60_000)]) {
        server.answer(reply(429, '', { 'retry-after': value }))
        expect((await fetchUser.safe(1)).status).toBe(429)
      }
      expect(server.requests).toHaveLength(2)
      server.answer(reply(429, '', { 'retry-after': '0.2' }), json({ data: 1 }))
      const start = Date.now()
      expect([await fetchUser(1), Date.now() - start >= 195]).toEqual([1, true])
    })

    test('filterResponse: false gives the envelope, on an endpoint or a factory', async () => {
      server.answer(json({ data: [1], total: 9 }))
      const whole = endpoint.extend({ filterResponse: false })
      expect(await endpoint({ filterResponse: false })()).toEqual({ data: [1], total: 9 })
      expect(await whole()()).toEqual({ data: [1], total: 9 })
      expect(await whole({ filterResponse: ({ total }) => total })()).toBe(9)
      expect(await whole.extend({ filterResponse: ({ total }) => total })()()).toBe(9)
      expect(await endpoint()()).toEqual([1])
    })

    test.each([undefined, null, '', '.', '..'])('uri refuses %p', async (id) => {
      expect(await rejection(fetchUser(id))).toEqual(
        TypeError(`uri value 1 cannot be ${JSON.stringify(id)}`),
      )
    })

    test('an abort that looks like a network failure is no reason to retry', async () => {
      server.answer(hang)
      const [controller, onRetry] = [new AbortController(), jest.fn()]
      const fetcher = createFetcher({
        base: server.base,
        request: { signal: controller.signal },
        fetch: withRetry(fetch, { onRetry }),
      })
      const result = rejection(fetcher())
      await until(() => server.last)
      controller.abort(new DOMException('late', 'TimeoutError'))
      expect([await result, onRetry.mock.calls]).toEqual([controller.signal.reason, []])
    })

    describe('timeout', () => {
      test.each([
        ['headers', [hang]],
        ['a body', [stall()]],
        ['a wait to retry', [reply(503, '', { 'retry-after': '1' })]],
      ])('ends the wait for %s, and nothing more is sent', async (name, handlers) => {
        holdClock()
        server.answer(...handlers)
        const result = rejection(fetchUser.with({ timeout: 150 })(1))
        await until(() => server.last)
        expect(await runClockUntil(result)).toMatchObject({
          kind: 'timeout',
          message: `GET ${server.base}/api/users/1: timeout`,
        })
        await server.last.closed
        expect(server.requests).toHaveLength(1)
      })

      test('ends the wait for a refresh, and the call is not replayed', async () => {
        holdClock()
        let renewal
        server.answer(reply(401), (...args) => (renewal = args))
        const result = rejection(fetchUser.with({ timeout: 150 })(1))
        await until(() => renewal)
        expect((await runClockUntil(result)).kind).toBe('timeout')
        json({ data: 'new' })(...renewal)
        await sleep(150)
        expect(server.requests).toHaveLength(2)
      })

      test('0 sends nothing, Infinity or null is no limit, and NaN is refused', async () => {
        expect((await rejection(fetchUser.with({ timeout: 0 })(1))).kind).toBe('timeout')
        expect(server.requests).toEqual([])
        for (const timeout of [Infinity, 2 ** 31, null]) {
          expect((await fetchUser.with({ timeout }).safe(1)).status).toBe(200)
        }
        expect(() => createFactory({ timeout: NaN })).toThrow('timeout cannot be NaN')
      })

      test("works beside the caller's signal, and leaves no listener", async () => {
        server.answer(json({}), reply(404), stall())
        const controller = new AbortController()
        const call = fetchUser.with({ signal: controller.signal })
        for (const id of [1, 2]) await call.safe(id)
        expect(getEventListeners(controller.signal, 'abort')).toEqual([])
        const result = rejection(call(3))
        await until(() => server.requests.length === 3)
        controller.abort('stop')
        expect([await result, await rejection(call(4))]).toEqual(['stop', 'stop'])
        await server.last.closed
      })

      test('displaces no default signal', async () => {
        const send = full.applyDefaults(fetch, { signal: AbortSignal.abort('stop') })
        expect(await rejection(fetchUser.with({ fetch: send })(1))).toBe('stop')
      })

      test('leaves no timer', async () => {
        const source = `
        import { createFactory } from '${entry}'
        console.log((await createFactory({ base: '${server.base}', timeout: 600_000 })().safe()).status)`
        expect(await runModule(source, { timeout: 20_000, env: { NO_COLOR: '1' } })).toBe('200\n')
      })
    })

    test.each(['token', 'refresh', 'shouldRetry', 'onRetry', 'delay'])(
      'what %s throws comes as it is, and is not retried',
      async (place) => {
        server.answer(reply(401))
        for (const error of [TypeError('bug'), 'signed out']) {
          const thrower = jest.fn(() => {
            throw error
          })
          const options = {
            token: () => 't',
            refresh() {},
            statuses: [401],
            delay: 0,
            [place]: thrower,
          }
          const send = withRetry(withAuth(withRetry(fetch, options), options))
          expect(await rejection(open({ fetch: send })())).toBe(error)
          expect(thrower).toHaveBeenCalledTimes(1)
        }
      },
    )

    test.each([
      [{ kind: 'validation', retryable: true }, 1],
      [{ kind: 'validation', code: 'ECONNRESET' }, 1],
      [{ kind: 'TypeError' }, 1],
      [{ name: 'timeout' }, 1],
      [{ retryable: 'never' }, 1],
      [{ retryable: true }, 3],
      [{ kind: 'timeout' }, 3],
      [{ name: 'NetworkError' }, 3],
    ])('an inner fetch that throws %j is called %i times', async (fields, count) => {
      const inner = jest.fn().mockRejectedValue(Object.assign(Error('mine'), fields))
      await rejection(open({ fetch: withRetry(inner, { delay: 0 }) })())
      expect(inner).toHaveBeenCalledTimes(count)
    })

    test("the main entry's stream body is sent once", async () => {
      server.answer(reply(503), reply(401))
      const send = withAuth(withRetry(fetch), { token: () => 't', refresh() {} })
      const request = { method: 'PUT' }
      const put = full.createFetcher({
        base: server.base,
        request,
        fetch: send,
        buildBody: () => streamOf('a'),
      })
      expect([(await put.safe()).status, (await put.safe()).status]).toEqual([503, 401])
      expect(server.requests.map(({ body }) => body)).toEqual(['a', 'a'])
    })

    test.each([
      (user) => user,
      (name) => ({ name }),
      (user) => ({ ...user }),
      async (user) => [{ ...user, id: 1 }],
    ])(
      'buildBody: %s takes the request for the arguments, and nothing is sent',
      async (buildBody) => {
        const options = {
          base: server.base,
          request: { headers: { authorization: 'secret' } },
          buildBody,
        }
        for (const create of [createFetcher, createFactory()]) {
          const error = await rejection(create(options)('Ada'))
          expect([error.name, error.message.includes('secret'), server.requests]).toEqual([
            'TypeError',
            false,
            [],
          ])
        }
      },
    )
  },
)

test.each([
  { buildURI: (id) => `users/${id}` },
  { buildURI: (id) => 'users/' + id },
  { buildURI: (id) => full.uri`users/${id}` },
  { buildURI: (text) => `search?q=${encodeURIComponent(text)}` },
  { buildGet: (text) => new URLSearchParams({ text }) },
  { buildGet: (query) => ({ ...query }) },
  { buildBody: (user) => user },
])('the main entry says where the arguments are (%#)', async (builder) => {
  const error = await rejection(full.createFetcher({ base: server.base, ...builder })(1))
  expect([error.name, server.requests]).toEqual(['TypeError', []])
  expect(error.message).toMatch("a builder's arguments are its second parameter")
})

test("mini's wrappers work over MSW", async () => {
  const source = `
    import { http, HttpResponse } from 'msw'
    import { setupServer } from 'msw/node'
    import { createFactory, withAuth, withRetry } from 'thunkfetch/mini'
    const send = withRetry((url, init) => fetch(url, init), { delay: 0 })
    const base = '${server.base}/me'
    const call = createFactory({ base, timeout: 5000, fetch: withAuth(send, { token: () => 't', refresh() {} }) })()
    const answers = [() => HttpResponse.error(), ...[503, 401].map((status) => () => HttpResponse.json({}, { status }))]
    const echo = ({ request }) => HttpResponse.json(request.headers.get('authorization'))
    setupServer(http.get(base, (context) => (answers.shift() ?? echo)(context))).listen()
    console.log(await call())`
  expect([await runModule(source), server.requests]).toEqual(['Bearer t\n', []])
})

// onRequest and onError, in each function that takes them.
import { z } from 'zod'
import * as full from '../../src'
import * as mini from '../../src/mini'
import { collect, rejection, sleep, until } from '../support/async'
import { hang, json, reply, reset, useServer } from '../support/server'

const server = useServer()
const route = 'POST /a'
const init = { query: { b: 1 }, body: { c: 2 } }
const builders = {
  buildURI: () => 'a',
  buildGet: (_, [, { query }]) => query,
  buildBody: (_, [, { body }]) => body,
}
const thrower = (value) => () => {
  throw value
}

describe.each([
  ['createFetcher', (options) => full.createFetcher({ ...builders, ...options })],
  ['createFactory', (options) => full.createFactory(options)(builders)],
  ["mini's createFactory", (options) => mini.createFactory(options)(builders)],
  ["mini's endpoint", (options) => mini.createFactory()({ ...builders, ...options })],
  ['createRestFetcher', full.createRestFetcher],
  ['createSchemaFetcher', (options) => full.createSchemaFetcher({ [route]: {} }, options)],
])('%s', (name, create) => {
  const make = (options) => create({ base: server.base, ...options })
  const call = (options) => make(options)(route, init)

  describe('onRequest', () => {
    test('gets the finished request and the arguments', async () => {
      const onRequest = jest.fn()
      await call({ request: { headers: { 'X-A': '1' }, cache: 'no-store' }, onRequest })
      const headers = { 'x-a': '1', 'content-type': 'application/json' }
      const url = `${server.base}/a?b=1`
      expect(onRequest.mock.calls).toStrictEqual([
        [{ url, method: 'POST', headers, body: '{"c":2}', cache: 'no-store' }, [route, init]],
      ])
    })

    test("has the last word, changes only its own call, and fetch's init has no url", async () => {
      const spy = jest.fn(fetch)
      const onRequest = jest.fn().mockImplementationOnce(async (request) => {
        await sleep(5)
        Object.assign(request.headers, { A: 'hook', B: null, c: undefined })
        Object.assign(request, { url: `${request.url}&d`, method: 'patch', body: '3' })
      })
      const headers = { a: 'own', b: 'own', c: 'own' }
      const fetcher = make({ fetch: spy, onRequest }).with({ headers })
      await fetcher(route, init)
      expect(spy.mock.calls[0]).toStrictEqual([
        `${server.base}/a?b=1&d`,
        { method: 'PATCH', body: '3', headers: { a: 'hook', 'content-type': 'application/json' } },
      ])
      await fetcher(route, init)
      expect(server.last).toMatchObject({ url: '/a?b=1', method: 'POST', headers })
    })

    test.each([undefined, 20_000])('replaces the signal, under the timeout %p', async (timeout) => {
      server.answer(hang)
      const controller = new AbortController()
      const onRequest = (request) => void (request.signal = controller.signal)
      const fetcher = make({ timeout, onRequest }).with({ signal: AbortSignal.abort('own') })
      const result = rejection(fetcher(route, init))
      await until(() => server.last)
      controller.abort('hook')
      expect(await result).toBe('hook')
      await server.last.closed
    })

    test.each([TypeError('mine'), 'busy', new Response(null, { status: 303 })])(
      'what it throws is the failure, and nothing is sent (%#)',
      async (thrown) => {
        const onError = jest.fn()
        const fetcher = make({ onRequest: thrower(thrown), onError, timeout: 20_000 })
        expect(await rejection(fetcher(route, init))).toBe(thrown)
        expect(await fetcher.safe(route, init)).toEqual({ ok: false, error: thrown })
        expect([server.requests, onError.mock.calls]).toEqual([[], []])
      },
    )

    test('runs once, and a retry repeats what it made', async () => {
      server.answer(reply(503), json(1))
      let count = 0
      const onRequest = ({ headers }) => (headers['idempotency-key'] = `${++count}`)
      await call({ onRequest, fetch: full.withRetry(fetch, { delay: 0 }) })
      expect(server.requests.map(({ headers }) => headers['idempotency-key'])).toEqual(['1', '1'])
    })

    test.each([undefined, 20_000])(
      'has run when the call returns (timeout %p)',
      async (timeout) => {
        const onRequest = jest.fn()
        const fetcher = make({ onRequest, onError() {}, timeout })
        const results = []
        for (const start of [fetcher, fetcher.safe, fetcher.with({ cache: 'no-store' })]) {
          results.push(start(route, init))
          expect(onRequest).toHaveBeenCalledTimes(results.length)
        }
        await Promise.all(results)
      },
    )

    test('leaves a form its boundary', async () => {
      const onRequest = ({ headers }) => (headers['Content-Type'] = 'application/json')
      await make({ onRequest })(route, { body: new FormData() })
      expect(server.last.headers['content-type']).toMatch('boundary=')
    })
  })

  describe('onError', () => {
    test.each([
      ['http', json('why', 422)],
      ['network', reset],
      ['parse', reply(200, 'Done')],
      ['timeout', hang],
    ])('sees a failure of the kind %s, which then stays as it is', async (kind, handler) => {
      server.answer(handler)
      const onError = jest.fn(() => 'ignored')
      const error = await rejection(call({ onError, timeout: kind === 'timeout' ? 50 : Infinity }))
      expect([error.kind, onError.mock.calls]).toEqual([kind, [[error, [route, init]]]])
    })

    test('is awaited after the retries and before errorHandler, and runs under safe', async () => {
      server.answer(reply(503))
      const steps = []
      const options = {
        fetch: full.withRetry(fetch, { delay: 0, methods: ['POST'] }),
        onError: () => sleep(10).then(() => steps.push(server.requests.length)),
      }
      await call({ ...options, errorHandler: (error, args, resolve) => resolve(steps.push('end')) })
      expect(await call({ ...options, errorHandler: false })).toBeNull()
      expect((await make(options).safe(route, init)).status).toBe(503)
      expect(steps).toEqual([3, 'end', 6, 9])
    })

    test("sees a filter's FetcherError, and a refresh's", async () => {
      server.answer(json(1), reply(401))
      const error = new full.FetcherError('mine', { kind: 'http', status: 400 })
      const onError = jest.fn()
      await rejection(call({ onError, filterResponse: thrower(error) }))
      const send = full.withAuth(fetch, { token: () => 't', refresh: thrower(error) })
      await rejection(call({ onError, fetch: send }))
      expect(onError.mock.calls.map(([seen]) => seen === error)).toEqual([true, true])
    })

    test("does not see a success, an abort, a refused value or the user's own error", async () => {
      const onError = jest.fn()
      await call({ onError })
      await rejection(call({ onError, request: { signal: AbortSignal.abort() } }))
      await rejection(make({ onError })(route, { body: { id: 1n } }))
      await rejection(call({ onError, filterResponse: thrower(Error('bug')) }))
      expect(onError).not.toHaveBeenCalled()
    })

    test('is skipped by a copy with onError: false, which fails as it would have', async () => {
      server.answer(reply(409))
      const [onError, spy] = [jest.fn(), jest.fn(fetch)]
      const fetcher = make({ onError, fetch: spy })
      const quiet = fetcher.with({ onError: false })
      expect((await rejection(quiet(route, init))).status).toBe(409)
      expect((await quiet.with({ onError: undefined }).safe(route, init)).status).toBe(409)
      expect(spy.mock.calls[0][1]).not.toHaveProperty('onError')
      expect(onError).not.toHaveBeenCalled()
      await fetcher.with({ onError: undefined }).safe(route, init)
      await fetcher.with({ onError: thrower('not a hook here') }).safe(route, init)
      expect(onError).toHaveBeenCalledTimes(2)
    })

    test("what it throws takes the error's place", async () => {
      server.answer(reply(401))
      const redirect = { status: 303 }
      const onError = async () => thrower(redirect)()
      expect(await rejection(call({ onError }))).toBe(redirect)
      expect(await make({ onError }).safe(route, init)).toEqual({ ok: false, error: redirect })
      const errorHandler = (error, args, resolve) => resolve(error)
      expect(await call({ onError, errorHandler })).toBe(redirect)
    })
  })
})

describe.each(Object.entries({ full, mini }))('in a factory of %s', (name, { createFactory }) => {
  test.each(['onRequest', 'onError'])(
    'the shared %s runs first, unless it is skipped',
    async (hook) => {
      server.answer(reply(500))
      let steps
      const step = (label, delay) => ({ [hook]: () => sleep(delay).then(() => steps.push(label)) })
      const stepsOf = async (endpoint) => ((steps = []), await endpoint.safe(), steps.join(' '))
      const first = createFactory({ base: server.base, ...step('first', 20) })
      const second = first.extend(step('second', 10))
      const skipping = second.extend({ [hook]: false })
      expect([
        await stepsOf(second(step('own', 0))),
        await stepsOf(second({ [hook]: undefined }).with({ timeout: 20_000 })),
        await stepsOf(first()),
        await stepsOf(second({ [hook]: false })),
        await stepsOf(skipping()),
        await stepsOf(skipping(step('own', 0))),
      ]).toEqual(['first second own', 'first second', 'first', '', '', 'own'])
    },
  )

  test('the hooks run at once, up to the first that gives a promise', async () => {
    const steps = []
    const step = (label, result?) => ({ onRequest: () => (steps.push(label), result) })
    const result = createFactory({ base: server.base, ...step(1) })
      .extend(step(2, 'ignored'))
      .extend(step(3, Promise.resolve()))(step(4))()
    expect(steps).toEqual([1, 2, 3])
    await result
    expect(steps).toEqual([1, 2, 3, 4])
  })

  test("the endpoint's onRequest gets tidy headers, and wins", async () => {
    const endpoint = createFactory({
      base: server.base,
      request: { headers: { a: 'default' } },
      onRequest: ({ headers }) => (headers.A = 'shared'),
    })
    await endpoint({ onRequest: ({ headers }) => (headers.a += ', own') })()
    expect(server.last.headers.a).toBe('shared, own')
  })

  test('.with({ onError: false }) skips the shared hook and the own one', async () => {
    server.answer(reply(500))
    const onError = jest.fn()
    const endpoint = createFactory({ base: server.base, onError })({ onError, errorHandler: false })
    expect([await endpoint.with({ onError: false })(), onError.mock.calls]).toEqual([null, []])
  })

  test('a throw ends the turn of the hooks', async () => {
    server.answer(reply(500))
    const onError = jest.fn()
    const endpoint = createFactory({ base: server.base, onError: thrower('mine') })
    expect([await rejection(endpoint({ onError })()), onError.mock.calls]).toEqual(['mine', []])
  })
})

describe('in the main entry', () => {
  const make = (options) => full.createFetcher({ base: server.base, ...options })

  test('the timeout counts onRequest, and a late one sends nothing', async () => {
    expect((await rejection(make({ timeout: 10, onRequest: () => sleep(60) })())).kind).toBe(
      'timeout',
    )
    await sleep(120)
    expect(server.requests).toEqual([])
  })

  test.each(['secret\nb', {}])('the header %p is refused by its name', async (value) => {
    const error = await rejection(
      make({ onRequest: ({ headers }) => void (headers.Key = value) })(),
    )
    expect([error.name, server.requests]).toEqual(['TypeError', []])
    expect(error.message).toMatch(/^key cannot be (?!.*secret)/)
  })

  test.each([
    ['a next page', full.paginate(), json([1], 200, { link: '<?page=2>; rel=next' })],
    [
      'a reconnection',
      full.eventSource({ delay: 0 }),
      reply(200, 'data: 1\n\n', { 'content-type': 'text/event-stream' }),
    ],
  ])('%s repeats the changed request, and runs neither hook', async (name, responseType, first) => {
    server.answer(first, reply(500))
    const onError = jest.fn()
    const onRequest = jest.fn((request) => {
      request.url += '/moved'
      request.headers.a = 'hook'
    })
    const items = await make({ responseType, onRequest, onError })()
    expect((await rejection(collect(items))).status).toBe(500)
    expect(server.last).toMatchObject({
      url: expect.stringMatching('^/moved'),
      headers: { a: 'hook' },
    })
    expect([onRequest.mock.calls.length, onError.mock.calls.length]).toEqual([1, 0])
  })

  test.each([
    ['createRestFetcher', full.createRestFetcher],
    ['createSchemaFetcher', (options) => full.createSchemaFetcher({ [route]: {} }, options)],
  ])("in %s, a call's onError: false holds for that call alone", async (name, create) => {
    server.answer(reply(409))
    const [onError, spy] = [jest.fn(), jest.fn(fetch)]
    const api = create({ base: server.base, onError, fetch: spy }).with({ cache: 'no-store' })
    const [quiet] = await Promise.all([
      rejection(api(route, { onError: false })),
      api.safe(route, { onError: false }),
      api.safe(route),
    ])
    expect([quiet.status, onError.mock.calls.map(([, args]) => args)]).toEqual([409, [[route]]])
    expect(spy.mock.calls[0][1]).not.toHaveProperty('onError')
  })

  test('a failure of context.send reaches onError once', async () => {
    server.answer(json(1), reply(500))
    const onError = jest.fn()
    await rejection(make({ onError, responseType: (_, __, { url, send }) => send(url) })())
    expect(onError).toHaveBeenCalledTimes(1)
  })

  test('onRequest runs at once after a schema, and after an async one when that has passed', async () => {
    const onRequest = jest.fn()
    const callWith = (body) =>
      full.createSchemaFetcher({ [route]: { body } }, { base: server.base, onRequest })(route, init)
    const results = [callWith(z.any()), callWith(z.any().transform(async () => 'late'))]
    expect(onRequest).toHaveBeenCalledTimes(1)
    await Promise.all(results)
    expect(onRequest.mock.calls.map(([{ body }]) => body)).toEqual(['{"c":2}', 'late'])
  })

  test("onError sees each schema's refusal, and an error's checked body", async () => {
    server.answer(json('text'), json('7', 422))
    const seen = []
    const schemas = { body: z.number(), response: z.number(), errors: { 422: z.coerce.number() } }
    const api = full.createSchemaFetcher(
      { [route]: schemas },
      { base: server.base, onRequest() {}, onError: ({ kind, data }) => seen.push([kind, data]) },
    )
    for (const body of ['bad', 1, 2]) await api.safe(route, { body })
    expect(seen).toEqual([
      ['validation', 'bad'],
      ['validation', 'text'],
      ['http', 7],
    ])
  })
})

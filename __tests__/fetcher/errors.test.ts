import { inspect } from 'node:util'
import { $fetch } from 'ofetch'
import { createFetcher, FetcherError, isFetcherError } from '../../src'
import { rejection, sleep, until } from '../support/async'
import { cut, hang, json, reply, reset, stall, startServer, useServer } from '../support/server'

const server = useServer()
const make = (options) => createFetcher({ base: server.base, ...options })
const fail = (options) => rejection(make(options)())
const raise = (error) => () => {
  throw error
}

describe('kinds', () => {
  test.each([
    ['problem details', '{"title":"é"}', { title: 'é' }],
    ['a page', '<h1>Bad</h1>', '<h1>Bad</h1>'],
    ['nothing', '', undefined],
  ])('http, with %s as its body, whatever the response type', async (name, body, data) => {
    server.answer(reply(422, body))
    for (const responseType of ['json', 'text', 'blob', 'dom', raise('not called')]) {
      const error = await fail({ responseType })
      expect(error).toBeInstanceOf(FetcherError)
      expect(error).toMatchObject({ kind: 'http', status: 422, data, cause: undefined })
      expect(error.response.status).toBe(422)
    }
  })

  test('parse, with the text that failed', async () => {
    server.answer(reply(200, '{broken'))
    const error = await fail()
    expect(error).toMatchObject({ kind: 'parse', status: 200, data: '{broken' })
    expect(error.cause.name).toBe('SyntaxError')
  })

  test('parse, for what a response type of your own throws', async () => {
    const cause = new RangeError('bad frame')
    expect(await fail({ responseType: raise(cause) })).toMatchObject({ kind: 'parse', cause })
  })

  test('network, where nothing listens', async () => {
    const closed = await startServer(hang)
    await closed.close()
    const error = await fail({ base: closed.base })
    expect(error).toMatchObject({ kind: 'network', status: undefined, response: undefined })
    expect(error.message).toBe(`GET ${closed.base}: ECONNREFUSED`)
  })

  test('network, for a reset', async () => {
    server.answer(reset)
    expect(await fail()).toMatchObject({ kind: 'network', cause: { name: 'TypeError' } })
  })

  test.each(['json', 'text', 'blob', (response) => response.arrayBuffer()])(
    'network, for a body that is cut while read as %s',
    async (responseType) => {
      server.answer(cut())
      expect(await fail({ responseType })).toMatchObject({ kind: 'network', status: 200 })
    },
  )

  test.each([undefined, null, 'text'])('network, for a fetch that throws %s', async (cause) => {
    expect(await fail({ fetch: raise(cause) })).toMatchObject({ kind: 'network', cause })
  })
})

describe('what a log shows', () => {
  const secrets = {
    buildURI: () => 'users?key=SECRET#SECRET',
    request: { method: 'put', headers: { authorization: 'Bearer SECRET' } },
  }

  test('the method, the URL without its query, and the cause', async () => {
    server.answer(reply(404))
    expect(String(await fail(secrets))).toBe(`FetcherError: PUT ${server.base}/users: 404`)
    expect((await fail({ ...secrets, base: '/api' })).message).toBe(
      'PUT /api/users: ERR_INVALID_URL',
    )
  })

  test.each([
    ['localhost:3000', 'localhost:3000/users: unknown scheme'],
    ['ada:SECRET@localhost:3000', 'localhost:3000/users: unknown scheme'],
    ['SECRET@localhost:3000', 'localhost:3000/users: ERR_INVALID_URL'],
  ])('the reason, where the base %s has no scheme', async (base, message) => {
    expect((await fail({ ...secrets, base })).message).toBe(`PUT ${message}`)
  })

  test.each(['a:SECRET@api', 'a:SECRET@10.0.0.1', 'SECRET@API.example.com'])(
    'no credentials of %s, which has no scheme and no port',
    async (base) => {
      const { message } = await fail({ base, fetch: raise('no') })
      expect(message).toBe(`GET ${base.split('@')[1]}: no`)
    },
  )

  test.each([
    'react@18/package.json',
    'react@18.2.0/package.json',
    'react@latest',
    'vue@3.6.0-beta.1/a',
    'mod@v1.2.3/a',
    '@scope/name@1',
    'logo@2x.png',
  ])('the whole of the relative path %s', async (base) => {
    expect((await fail({ base, fetch: raise('no') })).message).toBe(`GET ${base}: no`)
  })

  // At this length quadratic work takes hours, so the test ends only if the work is linear.
  test('a path with a million of @', async () => {
    const base = 'a@a,'.repeat(1_000_000)
    expect((await fail({ base, fetch: raise('no') })).message === `GET ${base}: no`).toBe(true)
  })

  test("your own error's text, and not its cause's", async () => {
    const error = Error('the stored session is corrupt', { cause: SyntaxError('SECRET') })
    for (const name of ['fetch', 'responseType']) {
      const { message } = await fail({ [name]: raise(error) })
      expect(message).toBe(`GET ${server.base}: Error: the stored session is corrupt`)
    }
  })

  test('no secret of a URL that the reason quotes', async () => {
    const cause = Error('no route to http://ada:SECRET@a.test/?key=SECRET')
    const { message } = await fail({ fetch: raise(TypeError('fetch failed', { cause })) })
    expect(message).toBe(`GET ${server.base}: no route to http://a.test/`)
  })

  test.each([reply(500), reply(200, '{'), reset])('no request header (%#)', async (handler) => {
    server.answer(handler)
    const error = await fail(secrets)
    expect(inspect(error, { depth: 5 }) + JSON.stringify(error)).not.toMatch('Bearer')
  })

  test.each([reply(500), reply(200, '{'), reset])('the caller (%#)', async (handler) => {
    server.answer(handler)
    async function loadDashboard() {
      await make()()
    }
    expect((await rejection(loadDashboard())).stack).toMatch('loadDashboard')
  })
})

describe('what is not wrapped', () => {
  test.each([
    ['before the headers', hang],
    ['in the body', stall()],
    ["in an error's body", stall('{', 500)],
  ])("an abort's reason, %s", async (name, handler) => {
    server.answer(handler)
    const controller = new AbortController()
    const call = fail({ request: { signal: controller.signal } })
    await until(() => server.last)
    await sleep(20)
    controller.abort('left the page')
    expect(await call).toBe('left the page')
  })

  test('an abort before the call, which sends nothing', async () => {
    const signal = AbortSignal.abort()
    expect(await fail({ request: { signal } })).toBe(signal.reason)
    expect(server.requests).toEqual([])
  })

  test.each(['buildURI', 'buildGet', 'buildBody', 'filterResponse'])(
    'what %s throws, which is never thrown synchronously',
    async (option) => {
      const error = new TypeError('mine')
      expect(await fail({ [option]: raise(error) })).toBe(error)
      expect(await fail({ [option]: async () => raise(error)() })).toBe(error)
      expect(await make({ [option]: raise(error), errorHandler: false })()).toBeNull()
    },
  )

  test("a wrapper's FetcherError", async () => {
    const error = Object.assign(new FetcherError('slow'), { kind: 'timeout' })
    expect(await fail({ fetch: raise(error) })).toBe(error)
  })
})

describe('errorHandler', () => {
  beforeEach(() => server.answer(json('why', 500)))

  test('may resolve later, with the error and the arguments', async () => {
    const errorHandler = (error, args, resolve) => setTimeout(resolve, 5, [error.data, args])
    expect(await make({ errorHandler })(1, 2)).toEqual(['why', [1, 2]])
  })

  test.each([
    ['rejects', (error, args, resolve, reject) => reject('mine')],
    ['throws', raise('mine')],
    ['returns a promise that rejects', () => sleep(5).then(raise('mine'))],
  ])('fails the call when it %s', async (name, errorHandler) => {
    expect(await fail({ errorHandler })).toBe('mine')
  })

  test('false gives null for a failure, an abort too', async () => {
    const fetcher = make({ errorHandler: false })
    expect(await fetcher()).toBeNull()
    expect(await fetcher.with({ signal: AbortSignal.abort() })()).toBeNull()
  })

  test('is not called on success', async () => {
    server.answer(json(1))
    expect(await make({ errorHandler: raise('called') })()).toBe(1)
  })
})

test('isFetcherError knows another copy of the package, and no lookalike', async () => {
  let copy
  await jest.isolateModulesAsync(async () => void (copy = await import('../../src')))
  server.answer(reply(500))
  const error = await rejection(copy.createFetcher({ base: server.base })())
  expect([error instanceof FetcherError, isFetcherError(error)]).toEqual([false, true])
  const others = [null, undefined, 'a', new Error(), { name: 'FetcherError', kind: 'http' }]
  expect(others.filter(isFetcherError)).toEqual([])
})

describe('a fetch that gives no Response', () => {
  test.each([
    ['an object', json({ ok: true, status: 200, text: 'a' })],
    ['a list', json([1])],
    ['null', json(null)],
    ['a text', reply(200, 'a', { 'content-type': 'text/plain' })],
    ['a file', reply(200, 'a', { 'content-type': 'image/png' })],
    ['nothing', reply(204)],
  ])('is named, where $fetch gives %s', async (name, handler) => {
    server.answer(handler)
    const onError = jest.fn()
    for (const responseType of ['json', 'text', 'blob']) {
      const error = await fail({ fetch: $fetch, responseType, onError })
      expect(String(error)).toBe('TypeError: fetch must give a Response')
    }
    expect(onError).not.toHaveBeenCalled()
  })

  test('a mock needs only what its call reads', async () => {
    const over = (members, responseType?) =>
      make({ responseType, fetch: async () => ({ ok: true, ...members }) })()
    expect([
      await over({ text: async () => '[1]' }),
      await over({ blob: async () => 2 }, 'blob'),
      await over({ json: async () => 3 }, (response) => response.json()),
    ]).toEqual([[1], 2, 3])
  })
})

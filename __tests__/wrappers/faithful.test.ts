// Where a wrapper could differ from fetch in ways that the differential test cannot see.
import { getEventListeners } from 'node:events'
import * as library from '../../src'
import { collect, rejection, sleep, until } from '../support/async'
import { holdClock, passTime } from '../support/clock'
import { runModule } from '../support/process'
import { cut, flood, hang, json, reply, stall, useServer } from '../support/server'
import { invisible } from '../support/wrappers'

const server = useServer()
const { applyDefaults, createFetcher, ndjson, withAuth, withRetry, withTimeout } = library
const names = Object.keys(invisible)

test('a URL that changes after the call takes no token to another origin', async () => {
  const inner = jest.fn(() => new Response())
  const url = new URL(server.base)
  const pending = withAuth(inner, { token: async () => 't', origin: server.base })(url)
  url.hostname = 'other.test'
  await pending
  expect(inner.mock.calls).toEqual([
    [`${server.base}/`, { headers: { authorization: 'Bearer t' } }],
  ])
})

test('retry and replay work with no global Request', async () => {
  server.answer(reply(503), reply(401), json('third'))
  const source = `
    import { createFetcher, withAuth, withRetry } from 'thunkfetch'
    import nodeFetch from 'node-fetch'
    for (const name of ['Request', 'Response', 'Headers', 'FormData', 'fetch']) delete globalThis[name]
    const base = '${server.base}'
    const send = withAuth(withRetry(nodeFetch), { token: () => 't', refresh() {}, origin: base })
    console.log(await createFetcher({ base, request: { method: 'PUT', body: [1] }, fetch: send })())`
  expect(await runModule(source)).toBe('third\n')
})

test.each([
  ['withTimeout', { idle: 600_000 }, '{}'],
  ['withSizeLimit', 1e9, '{ signal }'],
  ['withDedupe', null, '{}'],
  ['applyDefaults', {}, '{ signal }'],
])('under %s(%j), an unread response is freed when it is collected', async (name, option, init) => {
  server.answer(flood(), stall(), async (request, response) => {
    await Promise.all(server.requests.slice(0, 2).map(({ closed }) => closed))
    response.end('freed')
  })
  const source = `
    import { ${name} } from 'thunkfetch'
    const { signal } = new AbortController()
    const statusOf = async () =>
      (await ${name}(fetch, ${JSON.stringify(option)})('${server.base}', ${init})).status
    await statusOf()
    await statusOf()
    const timer = setInterval(gc, 50)
    console.log(await (await fetch('${server.base}', { signal })).text())
    clearInterval(timer)`
  const env = { ...process.env, NODE_OPTIONS: '--expose-gc' }
  expect(await runModule(source, { env, timeout: 15_000 })).toBe('freed\n')
})

test('only a wait of the reader counts as idle, and what has arrived comes first', async () => {
  holdClock()
  let stream
  server.answer((request, response) => (stream = response).write('1\n'))
  const base = server.base
  const send = withTimeout(fetch, { idle: 200 })
  const items = await createFetcher({ base, fetch: send, responseType: ndjson() })()
  const seen = []
  await passTime(300)
  for await (const item of items) {
    seen.push(item)
    await passTime(400)
    if (item < 3) stream.write(`${item + 1}\n`)
    else stream.end()
  }
  expect(seen).toEqual([1, 2, 3])
})

test('a small body that came in time can be read after the total', async () => {
  holdClock()
  const response = await withTimeout(fetch, 200)(server.base)
  await passTime(300)
  expect(await response.json()).toEqual({ ok: true })
})

test.each(names)('under %s, a member newer than our code works', async (name) => {
  Response.prototype.textStream = function () {
    return Reflect.get(Response.prototype, 'body', this).pipeThrough(new TextDecoderStream())
  }
  try {
    const response = await invisible[name](fetch)(server.base)
    await sleep(20)
    expect(await collect(response.textStream())).toEqual(['{"ok":true}'])
  } finally {
    delete Response.prototype.textStream
  }
})

test.each(names)(
  'under %s, each caller gets the members that the inner fetch adds',
  async (name) => {
    const send = invisible[name](async (...args) =>
      Object.defineProperty(await fetch(...args), 'fromCache', { value: true }),
    )
    const responses = await Promise.all([
      send(server.base),
      send(server.base, new AbortController()),
    ])
    expect(responses.map(({ fromCache }) => fromCache)).toEqual([true, true])
  },
)

test.each(names)('under %s, 50 calls on one signal share a listener', async (name) => {
  const controller = new AbortController()
  const send = invisible[name](() => sleep(200, new Response(null, { status: 503 })))
  const results = Array.from({ length: 50 }, () => send(server.base, controller).catch(String))
  await sleep(20)
  expect(getEventListeners(controller.signal, 'abort').length).toBeLessThanOrEqual(1)
  controller.abort()
  await Promise.all(results)
})

test.each([0, { idle: 0 }])('withTimeout(%j) sends nothing', async (limits) => {
  const inner = jest.fn(fetch)
  expect((await rejection(withTimeout(inner, limits)(server.base))).kind).toBe('timeout')
  expect(inner).not.toHaveBeenCalled()
})

test.each([
  ['default', hang],
  ['default', stall()],
  ['own', stall()],
])('the %s signal counts beside a Request, with no AbortSignal.any', async (which, handler) => {
  server.answer(handler)
  const controllers = { default: new AbortController(), own: new AbortController() }
  const any = jest.spyOn(AbortSignal, 'any').mockReturnValue(undefined)
  const request = new Request(server.base, controllers.own)
  const send = applyDefaults(fetch, { signal: controllers.default.signal })
  const result = rejection(send(request).then((response) => response.text()))
  await until(() => server.last)
  await sleep(20)
  controllers[which].abort('stop')
  expect(await result).toBe('stop')
  any.mockRestore()
})

test.each([
  ['withRetry', { methods: 'get' }, 'methods must be a list of strings'],
  ['withRetry', { statuses: ['503'] }, 'statuses must be a list of numbers'],
  ['withRetry', { delay: '1s' }, 'delay cannot be 1s'],
  ['withRetry', { onRetry: true }, 'onRetry cannot be true'],
  ['withTimeout', '5s', 'total cannot be 5s'],
  ['withAuth', { token() {}, refresh: 1 }, 'refresh cannot be 1'],
  ['withProgress', { onUpload: 1 }, 'onUpload cannot be 1'],
  ['withRateLimit', { limit: 0, interval: 1 }, 'limit cannot be 0'],
  ['withRateLimit', { limit: 1 }, 'interval cannot be undefined'],
])('%s refuses %p when it is made', (name, option, message) => {
  expect(() => library[name](fetch, option)).toThrow(TypeError(message))
})

test('a late 401, after one refresh failed and the next succeeded, is replayed', async () => {
  let [token, release] = ['old']
  const refresh = jest.fn(() => (token = 'new')).mockRejectedValueOnce('offline')
  const send = withAuth(fetch, { token: () => token, refresh })
  server.answer(
    (request, response) => (release = () => response.writeHead(401).end()),
    ({ headers }, response) =>
      response.writeHead(headers.authorization === 'Bearer new' ? 200 : 401).end(),
  )
  const late = send(server.base)
  await until(() => release)
  expect(await rejection(send(server.base))).toBe('offline')
  await send(server.base)
  release()
  expect([(await late).status, refresh.mock.calls.length]).toEqual([200, 2])
})

test("one call's progress is reported beside the wrapper's, and keeps its auth", async () => {
  const [shared, up, down] = [jest.fn(), jest.fn(), jest.fn()]
  const inner = library.withProgress(library.withProgress(fetch), { onUpload: shared })
  const send = withAuth(inner, { token: () => 't' })
  const upload = createFetcher({ base: server.base, fetch: send, buildBody: () => 'abc' })
  await upload.with({ onUpload: up, onDownload: down })()
  await upload()
  expect(server.requests[0].headers.authorization).toBe('Bearer t')
  expect([up.mock.calls, shared.mock.calls.length]).toEqual([[[{ loaded: 3, total: 3 }]], 2])
  expect(down.mock.calls).toEqual([[{ loaded: 11, total: undefined }]])
})

describe('withRetry', () => {
  afterEach(() => jest.useRealTimers())

  /** How long a call waits after a 503 with that header, on a fake clock. */
  async function waitAfter(header, options) {
    jest.useFakeTimers({ now: new Date('2026-11-06T08:49:30Z') })
    const times = []
    const inner = () => {
      times.push(Date.now())
      return new Response(null, { status: 503, headers: { 'retry-after': header } })
    }
    const pending = withRetry(inner, { retries: 1, delay: 77, ...options })('/')
    await jest.runAllTimersAsync()
    await pending
    return times[1] - times[0]
  }

  test.each([
    ['Fri, 06 Nov 2026 08:49:37 GMT', 7000],
    ['Friday, 06-Nov-26 08:49:37 GMT', 7000],
    ['Sunday, 06-Nov-94 08:49:37 GMT', 77],
    ['Fri Nov  6 08:49:37 2026', 7000],
    ['007', 7000],
    ['0x10', 77],
    ['1e3', 77],
    ['+1', 77],
    ['2026-11-06T08:49:37Z', 77],
    ['Fri, 06 Xyz 2026 08:49:37 GMT', 77],
  ])('waits for Retry-After %j: %i ms', async (header, wait) => {
    expect(await waitAfter(header)).toBe(wait)
  })

  test('waits 30 days, where maxDelay allows', async () => {
    const seconds = 30 * 86_400
    expect(await waitAfter(`${seconds}`, { maxDelay: Infinity })).toBe(seconds * 1000)
  })

  test('judges an error by its fields, and not by its text', async () => {
    const inner = library.withSizeLimit(fetch, 1)
    const send = withRetry(inner, { readBody: true, delay: 0 })
    expect((await rejection(send(`${server.base}/networks`))).kind).toBe('size')
    expect(server.requests).toHaveLength(1)

    const broken = jest.fn().mockRejectedValue(Error('no network timeout TypeError'))
    await rejection(withRetry(broken)('/'))
    expect(broken).toHaveBeenCalledTimes(1)
  })

  test.each(['onRetry', 'shouldRetry'])('an abort does not wait for %s', async (option) => {
    server.answer(stall('a', 503))
    const controller = new AbortController()
    const stuck = () => (setTimeout(() => controller.abort('stop')), new Promise(() => {}))
    expect(await rejection(withRetry(fetch, { [option]: stuck })(server.base, controller))).toBe(
      'stop',
    )
  })

  test.each(['onRetry', 'shouldRetry'])('the response is freed when %s throws', async (option) => {
    server.answer(stall('a', 503))
    let kept
    const thrower = ({ response }) => ((kept = response), Promise.reject('mine'))
    expect(await rejection(withRetry(fetch, { [option]: thrower })(server.base))).toBe('mine')
    await server.last.closed
    expect(kept.bodyUsed).toBe(true)
  })

  test('readBody retries a body that is cut or stalls, of a request that may repeat', async () => {
    holdClock()
    server.answer(cut(), stall(), json('third'), cut())
    const send = withRetry(withTimeout(fetch, 300), { readBody: true, delay: 0 })
    const call = createFetcher({ base: server.base, fetch: send })
    expect(await call()).toBe('third')
    expect((await rejection(call.with({ method: 'POST' })())).kind).toBe('network')
    expect((await rejection(call())).kind).toBe('network')
    expect(server.requests).toHaveLength(7)
  })
})

test("a mock's response with no body is left as it is", async () => {
  const mocked = Object.freeze({ ok: true, status: 200, json: jest.fn() })
  expect(await withRetry(withTimeout(() => mocked, 1000))('/a')).toBe(mocked)
})

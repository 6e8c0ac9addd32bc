import { createFetcher, withRetry, withTimeout } from '../../src'
import * as mini from '../../src/mini'
import { rejection, sleep, streamOf, until } from '../support/async'
import { holdClock } from '../support/clock'
import { runModule } from '../support/process'
import { hang, json, reply, reset, stall, useServer } from '../support/server'

const server = useServer()
const send = (init, options, input = server.base) =>
  withRetry(fetch, { delay: 0, ...options })(input, init)
const bodies = () => server.requests.map(({ body }) => body)

/** The waits that a call asks `setTimeout` for, none of which it really has to sit out. */
async function waitsOf(options, ...responses) {
  // Fetched beforehand, so that fetch's own timers are not counted.
  const ready = []
  server.answer(...responses)
  while (ready.length < responses.length) ready.push(await fetch(server.base))

  const [real, waits] = [setTimeout, []]
  const spy = jest.spyOn(globalThis, 'setTimeout')
  spy.mockImplementation((callback, delay) => (waits.push(delay), real(callback, 0)))
  const { status } = await withRetry(async () => ready.shift(), options)(server.base)
  spy.mockRestore()
  return { waits, status }
}

test.each([withRetry, mini.withRetry])('a QUERY is safe to repeat (%#)', async (withRetry) => {
  server.answer(reply(503))
  await withRetry(fetch, { delay: 0 })(server.base, { method: 'QUERY', headers: {}, body: 'a' })
  expect(bodies()).toEqual(['a', 'a', 'a'])
})

test.each([408, 429, 500, 502, 503, 504])('%i is retried', async (status) => {
  server.answer(reply(status), reply(200, 'fine'))
  expect(await (await send()).text()).toBe('fine')
})

test('a reset is retried, and the last outcome is the result', async () => {
  server.answer(reset, reply(503, 'second'), reply(503, 'third'), reset)
  expect(await (await send()).text()).toBe('third')
  expect(await rejection(send())).toMatchObject({ name: 'TypeError' })
  expect(server.requests).toHaveLength(6)
})

test('each attempt has a fresh timer', async () => {
  holdClock()
  server.answer(hang, json('second'))
  const call = createFetcher({
    base: server.base,
    fetch: withRetry(withTimeout(fetch, 300), { delay: 0 }),
  })
  expect(await call()).toBe('second')
})

test.each([
  ['a POST', { method: 'POST' }, 503],
  ['a PATCH', { method: 'PATCH' }, 503],
  ['a 400', {}, 400],
  ['a 501', {}, 501],
])('%s is not retried', async (name, init, status) => {
  server.answer(reply(status))
  expect((await send(init)).status).toBe(status)
  expect(server.requests).toHaveLength(1)
})

test.each([
  ['a GET with a body', { body: 'a' }],
  ['a bad header', { headers: { 'a b': 'c' } }],
  ['a bad option', { redirect: 'maybe' }],
])('%s is not retried, though its error is a TypeError', async (name, init) => {
  const counted = jest.fn(fetch)
  expect((await rejection(withRetry(counted)(server.base, init))).name).toBe('TypeError')
  expect(counted).toHaveBeenCalledTimes(1)
})

test("an error of the program's own is not retried", async () => {
  const broken = jest.fn().mockRejectedValue(new RangeError('bug'))
  await expect(withRetry(broken)('/relative')).rejects.toThrow('bug')
  expect(broken).toHaveBeenCalledTimes(1)
})

test.each([
  [{ method: 'put' }, {}],
  [{ method: 'POST', headers: { 'Idempotency-Key': 'k' } }, {}],
  [{ method: 'POST' }, { methods: ['post'] }],
])('%j is sent again, whole', async (init, options) => {
  server.answer(reply(503), reply(200))
  await send({ ...init, body: 'a' }, options)
  server.answer(reply(503), reply(503), reply(200))
  await send(undefined, options, new Request(server.base, { ...init, body: 'b' }))
  expect(bodies()).toEqual(['a', 'a', 'b', 'b', 'b'])
})

test('a stream is sent once, whole, also inside a Request', async () => {
  server.answer(reply(503))
  const init = (body) => ({ method: 'PUT', body, duplex: 'half' })
  await send(init(streamOf('a', 'b')))
  await send(undefined, {}, new Request(server.base, init(streamOf('c', 'd'))))
  await send(
    init(
      (async function* () {
        yield Buffer.from('e')
      })(),
    ),
  )
  expect(bodies()).toEqual(['ab', 'cd', 'e'])
})

test("no copy of a Request's stream is left to fill up", async () => {
  const cancel = jest.fn()
  const body = new ReadableStream({
    pull: (controller) => controller.enqueue(Buffer.of(1)),
    cancel,
  })
  // A source hears of a cancel only once every copy of it is cancelled.
  const drop = async (request) => (await request.body.cancel(), new Response())
  await withRetry(drop)(new Request(server.base, { method: 'PUT', body, duplex: 'half' }))
  expect(cancel).toHaveBeenCalled()
})

describe('the wait', () => {
  const after = (value) => reply(503, '', { 'retry-after': value })

  test('doubles from 300 ms with jitter, up to maxDelay', async () => {
    const { waits } = await waitsOf({ retries: 4, maxDelay: 2000 }, ...Array(5).fill(reply(503)))
    expect(waits.map((wait, index) => Math.floor(wait / 100 / 2 ** index))).toEqual([3, 3, 3, 2])
    expect([waits[0] === 300, waits[3]]).toEqual([false, 2000])
  })

  test('comes from a function of the attempt', async () => {
    const { waits } = await waitsOf(
      { delay: (attempt) => attempt * 7 },
      ...Array(3).fill(reply(503)),
    )
    expect(waits).toEqual([7, 14])
  })

  test.each([
    ['0', 0],
    ['2', 2000],
    ['1.5', 1500],
    ['2.0', 2000],
    ['1.2.3', 77],
    ['Sun, 06 Nov 1994 08:49:37 GMT', 77],
    ['soon', 77],
    ['soon GMT', 77],
    ['-1', 77],
    ['', 77],
  ])('for Retry-After %j is %i ms', async (value, wait) => {
    expect(await waitsOf({ delay: 77 }, after(value), reply(200))).toEqual({
      waits: [wait],
      status: 200,
    })
  })

  test('for a date ends at that time', async () => {
    const date = new Date(Date.now() + 1500).toUTCString()
    server.answer(after(date), (request, response) => response.end(String(Date.now())))
    expect(await (await send()).json()).toBeGreaterThanOrEqual(Date.parse(date) - 5)
  })

  test.each(['86400', '120.5', 'Fri, 01 Jan 2100 00:00:00 GMT'])(
    'is refused for %s',
    async (value) => {
      expect(await waitsOf({}, after(value))).toEqual({ waits: [], status: 503 })
    },
  )

  test('ends at an abort, and nothing more is sent', async () => {
    server.answer(after('25'))
    const [controller, onRetry] = [new AbortController(), jest.fn()]
    const result = rejection(send({ signal: controller.signal }, { onRetry }))
    await until(() => onRetry.mock.calls.length)
    controller.abort('stop')
    expect(await Promise.race([result, sleep(2000, 'still waiting', { ref: false })])).toBe('stop')
    expect(server.requests).toHaveLength(1)
  })

  test('keeps the process alive', async () => {
    server.answer(reply(503, '', { connection: 'close' }), reply(200, 'second'))
    const source = `
      import { withRetry } from 'thunkfetch'
      console.log(await (await withRetry(fetch)('${server.base}')).text())`
    expect(await runModule(source)).toBe('second\n')
  })
})

test("a Request's abort still counts after a garbage collection", async () => {
  server.answer(hang)
  const source = `
    import { withRetry } from 'thunkfetch'
    import v8 from 'node:v8'
    import vm from 'node:vm'
    v8.setFlagsFromString('--expose-gc')
    const controller = new AbortController()
    setTimeout(() => (vm.runInNewContext('gc')(), controller.abort('stop')), 200)
    await withRetry(fetch)(new Request('${server.base}', controller)).catch(console.log)`
  expect(await runModule(source, { timeout: 20_000 })).toBe('stop\n')
})

test("the caller's own deadline is no reason to retry", async () => {
  server.answer(hang)
  const [signal, onRetry] = [AbortSignal.timeout(50), jest.fn()]
  expect(await rejection(send({ signal }, { onRetry }))).toBe(signal.reason)
  expect(onRetry).not.toHaveBeenCalled()
})

test('a discarded response frees its connection, and a clone of it hangs nothing', async () => {
  server.answer(stall('a', 503), stall('b', 503), reply(200))
  const onRetry = ({ attempt, response }) => attempt === 2 && response.clone()
  expect((await send({}, { onRetry })).status).toBe(200)
  await server.requests[0].closed
})

test('shouldRetry and statuses judge, and onRetry hears', async () => {
  server.answer(reply(200, 'pending'), reply(418), reset, reply(503))
  const heard = []
  const response = await send(undefined, {
    retries: 9,
    statuses: [418],
    shouldRetry: async ({ response }) =>
      (await response?.clone().text()) === 'pending' || undefined,
    onRetry: ({ attempt, response, error }) =>
      heard.push([attempt, response?.status ?? error.name]),
  })
  expect(response.status).toBe(503)
  expect(heard).toEqual([[1, 200], [2, 418], [3, 'TypeError']]) // prettier-ignore
})

test.each(['/api/users', 'http://[', 'http://ada:secret@127.0.0.1:1/'])(
  'the URL %s, which fetch refuses, is not retried',
  async (base) => {
    const onRetry = jest.fn()
    const error = await rejection(createFetcher({ base, fetch: withRetry(fetch, { onRetry }) })())
    expect([error.cause.message, onRetry.mock.calls]).toEqual([expect.stringMatching('URL'), []])
  },
)

test("a relative URL is retried under a framework's fetch, which resolves it", async () => {
  server.answer(reset, json(1))
  const resolving = (url, init) => fetch(new URL(url, server.base), init)
  expect(await createFetcher({ base: '/api', fetch: withRetry(resolving, { delay: 0 }) })()).toBe(1)
})

test("readBody does not retry a plain error of the user's own stream", async () => {
  const error = Error('wrong checksum')
  const inner = jest.fn(
    () => new Response(new ReadableStream({ pull: () => Promise.reject(error) })),
  )
  expect(await rejection(withRetry(inner, { readBody: true })(server.base))).toBe(error)
  expect(inner).toHaveBeenCalledTimes(1)
})

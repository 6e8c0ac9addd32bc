// A signal that we add for ourselves displaces none of the user's.
import { getEventListeners } from 'node:events'
import * as library from '../../src'
import { collect, rejection, sleep, until } from '../support/async'
import { holdClock, passTime, runClockUntil } from '../support/clock'
import { hang, json, reply, stall, useServer } from '../support/server'
import { invisible } from '../support/wrappers'

const server = useServer()
const { applyDefaults, createFetcher, withRetry, withTimeout } = library

const callers = {
  timeout: (send) => ({ fetch: send, timeout: 20_000 }),
  'timeout and a response type': (send) => ({
    fetch: send,
    timeout: 20_000,
    responseType: (response) => response.json(),
  }),
  'timeout and withTimeout': (send) => ({ fetch: withTimeout(send, 20_000), timeout: 20_000 }),
  ...Object.fromEntries(
    Object.entries(invisible).map(([name, wrap]) => [name, (send) => ({ fetch: wrap(send) })]),
  ),
}

describe.each(Object.entries(callers))('under %s', (name, optionsFor) => {
  const make = (signal) =>
    createFetcher({ base: server.base, ...optionsFor(applyDefaults(fetch, { signal })) })

  test('a default signal that has aborted sends nothing', async () => {
    expect([await rejection(make(AbortSignal.abort('stop'))()), server.requests]).toEqual([
      'stop',
      [],
    ])
  })

  test.each([hang, stall()])('a default signal ends the request', async (handler) => {
    server.answer(handler)
    const controller = new AbortController()
    const result = rejection(make(controller.signal)())
    await until(() => server.last)
    await sleep(20)
    controller.abort()
    expect(await result).toBe(controller.signal.reason)
    await server.last.closed
  })

  // A shared request is no one caller's.
  if (name === 'withDedupe') return
  test.each([new AbortController().signal, null])(
    "the call's own %p still wins",
    async (signal) => {
      expect(await make(AbortSignal.abort()).with({ signal })()).toEqual({ ok: true })
    },
  )
})

test.each(Object.keys(invisible))(
  "under %s, a Request's signal displaces no default",
  async (name) => {
    const send = invisible[name](applyDefaults(fetch, { signal: AbortSignal.abort('stop') }))
    expect(await rejection(send(new Request(server.base)))).toBe('stop')
  },
)

test.each([
  ['paginate', library.paginate(), json([1], 200, { link: '<b>; rel=next' })],
  [
    'eventSource',
    library.eventSource({ delay: 0 }),
    reply(200, 'data: a\n\n', { 'content-type': 'text/event-stream' }),
  ],
])("a default signal ends %s's later requests", async (name, responseType, first) => {
  server.answer(first, hang)
  const controller = new AbortController()
  const send = applyDefaults(fetch, { signal: controller.signal })
  const result = rejection(
    createFetcher({ base: server.base, fetch: send, responseType })().then(collect),
  )
  await until(() => server.requests.length === 2)
  controller.abort('stop')
  expect(await result).toBe('stop')
})

test('the timeout holds beside a default signal, and leaves no listener on it', async () => {
  holdClock()
  server.answer(json(1), stall())
  const { signal } = new AbortController()
  const call = createFetcher({
    base: server.base,
    timeout: 200,
    fetch: applyDefaults(fetch, { signal }),
  })
  expect([await call(), (await rejection(call())).kind]).toEqual([1, 'timeout'])
  await server.last.closed
  expect(getEventListeners(signal, 'abort')).toEqual([])
})

test('applyDefaults passes its signal on, and gives the response that it got', async () => {
  const [{ signal }, response] = [new AbortController(), new Response('a')]
  const inner = jest.fn(() => response)
  expect(await applyDefaults(inner, { signal })('/')).toBe(response)
  expect(inner.mock.lastCall[1].signal).toBe(signal)
})

describe('withRetry over a default signal', () => {
  test.each([fetch, withTimeout(fetch, 20_000)])(
    'retries a limit on each attempt',
    async (inner) => {
      let attempt
      const eachAttempt = () => ({ signal: (attempt = new AbortController()).signal })
      const late = (handler) => async (request, response) => {
        handler(request, response)
        await sleep(20)
        attempt.abort(new DOMException('late', 'TimeoutError'))
      }
      server.answer(late(hang), late(stall()), json('third'), late(hang))
      const send = withRetry(applyDefaults(inner, eachAttempt), { delay: 0, readBody: true })
      const call = createFetcher({ base: server.base, fetch: send })
      expect(await call()).toBe('third')
      expect([(await rejection(call())).name, server.requests.length]).toEqual(['TimeoutError', 6])
    },
  )

  test.each([
    ['a deadline for all', (signal) => ({ signal }), 0],
    ['a deadline that a function gives again', (signal) => () => ({ signal }), 1],
  ])('gives up at %s', async (name, defaultsWith, retries) => {
    server.answer(hang)
    const [signal, onRetry] = [AbortSignal.timeout(100), jest.fn()]
    const send = withRetry(applyDefaults(fetch, defaultsWith(signal)), {
      delay: 0,
      retries: 9,
      onRetry,
    })
    expect(await rejection(send(server.base))).toBe(signal.reason)
    expect(onRetry).toHaveBeenCalledTimes(retries)
  })

  test("does not retry a timeout that the user's function throws", async () => {
    const defaults = jest.fn().mockRejectedValue(new DOMException('late', 'TimeoutError'))
    await rejection(withRetry(applyDefaults(fetch, defaults), { delay: 0 })(server.base))
    expect(defaults).toHaveBeenCalledTimes(1)
  })
})

describe('a response type that polls, once its call has timed out', () => {
  async function poll(overrides) {
    holdClock()
    let ended
    const responseType = (response, init, { url, send }) =>
      (ended = (async () => {
        // Each send has a timer of its own, which must not be due with the call's.
        await passTime(50)
        for (let count = 0; count < 100; count++) await sleep(20, await send(url, overrides))
      })())
    const result = rejection(createFetcher({ base: server.base, timeout: 200, responseType })())
    await until(() => server.requests.length >= 4)
    const error = await runClockUntil(result)
    // A request that is open at that moment is aborted.
    const last = await rejection(ended)
    expect([error.kind, last === error || last.name === 'AbortError']).toEqual(['timeout', true])
  }

  test.each([{}, { signal: null }, { signal: new AbortController().signal }])(
    'can send no more with %p',
    poll,
  )

  test('has its open request closed', async () => {
    server.answer(json(1), json(2), json(3), hang)
    await poll()
    await server.last.closed
  })
})

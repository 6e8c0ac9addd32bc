import { getEventListeners } from 'node:events'
import { createFetcher, eventSource, withAuth, withTimeout } from '../../src'
import { collect, rejection, sleep, until } from '../support/async'
import { holdClock } from '../support/clock'
import { runModule } from '../support/process'
import { cut, hang, json, reply, reset, stall, useServer } from '../support/server'

const server = useServer()
const open = (options, more) =>
  createFetcher({
    base: server.base,
    responseType: eventSource({ delay: 0, ...options }),
    ...more,
  })()
const dataOf = async (...args) => (await collect(await open(...args))).map(({ data }) => data)
const asEvents = (handler) => (request, response) =>
  handler(request, response.setHeader('content-type', 'Text/Event-Stream; charset=utf-8'))
const [ends, isCut, stalls] = [(text) => reply(200, text), cut, stall].map(
  (handler) => (text) => asEvents(handler(text)),
)
const sentIds = () =>
  server.requests
    .map(({ headers }) => headers['last-event-id'])
    .map((id) => id && Buffer.from(id, 'latin1').toString())

test('it goes on after an end, a cut, silence and a failure, from the last complete event', async () => {
  holdClock()
  server.answer(
    ends('data: a\n\n'),
    isCut('id: é日\ndata: b\n\nid: 9\ndata: lost\n'),
    stalls('id: 3\n\n'),
    reset,
    hang,
    ends('id\ndata: c\n\n'),
    reply(204),
  )
  const { signal } = new AbortController()
  const request = { signal, headers: { 'Last-Event-ID': '0' }, body: 'q' }
  const more = { request, timeout: 300, fetch: withTimeout(fetch, { idle: 400 }) }
  expect((await collect(await open({}, more))).map(({ id, data }) => id + data)).toEqual([
    '0a',
    'é日b',
    'c',
  ])
  expect(sentIds()).toEqual(['0', '0', 'é日', '3', '3', '3', undefined])
  expect(server.last).toMatchObject({ method: 'POST', body: 'q' })
  expect(getEventListeners(signal, 'abort')).toEqual([])
})

test('it waits 3 s, until retry says otherwise', async () => {
  const texts = ['', 'retry: 50\n', 'retry: 1e3\n', '']
  const times = []
  const fetch = () => {
    times.push(Date.now())
    const headers = { 'content-type': 'text/event-stream' }
    return texts.length > 1
      ? new Response(texts.shift(), { headers })
      : new Response(null, { status: 204 })
  }
  jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'] })
  const pending = dataOf({ delay: undefined }, { fetch })
  await jest.advanceTimersByTimeAsync(10_000)
  jest.useRealTimers()
  await pending
  expect(times.map((time) => time - times[0])).toEqual([0, 3000, 3050, 3100])
})

test.each([
  [json('gone', 410), { kind: 'http', status: 410, data: 'gone' }],
  [reply(200, 'data: b\n\n', { 'content-type': 'text/plain' }), { kind: 'parse', status: 200 }],
  [stalls('data: too long\n\n'), { kind: 'size' }],
])('a failure that will not pass ends the loop (%#)', async (handler, fields) => {
  server.answer(ends('data: a\n\n'), handler)
  const events = await open({ maxLength: 3 })
  expect((await events.next()).value.data).toBe('a')
  expect(await rejection(events.next())).toMatchObject(fields)
  await server.last.closed
})

test('so does what the token throws', async () => {
  server.answer(ends(''))
  const token = jest.fn().mockReturnValueOnce('t').mockRejectedValue('signed out')
  expect(await rejection(dataOf({}, { fetch: withAuth(fetch, { token }) }))).toBe('signed out')
})

test('retries counts the reconnections in a row that bring no event', async () => {
  server.answer(ends(''), reset, ends('data: a\n\n'), ends(''), reset, ends(''))
  expect((await rejection(dataOf({ retries: 2 }))).kind).toBe('network')
  expect(server.requests).toHaveLength(5)
  expect([await dataOf({ retries: 0 }), server.requests.length]).toEqual([[], 6])
})

describe.each([
  ['a wait', [ends('retry: 600000\n')]],
  ['a read', [stalls(':')]],
  ['a reconnection', [ends(''), hang]],
  ['a later read', [ends(''), stalls(':')]],
])('in the middle of %s', (name, handlers) => {
  async function begin(signal) {
    server.answer(...handlers)
    const events = await open({}, { request: { signal } })
    const pending = events.next()
    await until(() => server.requests.length === handlers.length)
    await sleep(30)
    return { events, pending }
  }

  test('an abort ends the loop with its reason', async () => {
    const controller = new AbortController()
    const { pending } = await begin(controller.signal)
    controller.abort('stop')
    expect(await rejection(pending)).toBe('stop')
    await server.last.closed
  })

  test('leaving ends it', async () => {
    const { events, pending } = await begin()
    await events.return()
    await server.last.closed
    expect([(await pending).done, server.requests.length]).toEqual([true, handlers.length])
  })
})

test('leaving before the first event closes the connection, and no timer is left', async () => {
  server.answer(stalls(':'), ends('retry: 600000\n'))
  await (await open()).return()
  await server.last.closed
  const source = `
    import { createFetcher, eventSource } from 'thunkfetch'
    const events = await createFetcher({ base: '${server.base}', responseType: eventSource() })()
    setTimeout(() => events.return(), 100)
    console.log(JSON.stringify(await events.next()))`
  expect(await runModule(source, { timeout: 20_000 })).toBe('{"done":true}\n')
})

test.each([{ delay: -1 }, { retries: NaN }])('%p is refused', (options) => {
  expect(() => eventSource(options)).toThrow(TypeError)
})

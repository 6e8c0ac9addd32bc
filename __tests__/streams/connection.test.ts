import { createFetcher, ndjson, sse, withTimeout } from '../../src'
import { collect, rejection, sleep } from '../support/async'
import { holdClock } from '../support/clock'
import { cut, flood, json, reply, stall, useServer } from '../support/server'

const server = useServer()

describe.each([
  ['sse', sse, 'data: 1\n\n', { event: 'message', data: '1', id: '' }],
  ['ndjson', ndjson, '1\n', 1],
])('%s', (name, decoder, text, item) => {
  const open = (options = {}) =>
    createFetcher({ base: server.base, responseType: decoder(), ...options })()

  test('an item comes while the body is open, and leaving the loop closes it', async () => {
    server.answer(stall(text))
    for await (const first of await open()) {
      expect(first).toEqual(item)
      break
    }
    await server.last.closed
  })

  test('return closes the connection, before the first item or while one is awaited', async () => {
    server.answer(stall(' '))
    await (await open()).return()
    await server.last.closed
    const items = await open()
    const awaited = items.next()
    await items.return()
    expect((await awaited).done).toBe(true)
    await server.last.closed
  })

  test('a cut connection is a network error, after the items before it', async () => {
    server.answer(cut(text))
    const items = await open()
    expect((await items.next()).value).toEqual(item)
    const error = await rejection(items.next())
    expect(error).toMatchObject({ kind: 'network', status: 200 })
    expect(error.message).toMatch(`GET ${server.base}`)
    expect((await items.next()).done).toBe(true)
  })

  test('an abort gives its reason, and silence a timeout', async () => {
    holdClock()
    server.answer(stall(text))
    const controller = new AbortController()
    const items = await open({ request: { signal: controller.signal } })
    controller.abort('stop')
    expect(await rejection(collect(items))).toBe('stop')
    const silent = await open({ fetch: withTimeout(fetch, { idle: 300 }) })
    expect((await rejection(collect(silent))).kind).toBe('timeout')
  })

  test('an endless item is refused, and its connection closed', async () => {
    server.answer(flood())
    const items = await open({ responseType: decoder({ maxLength: 1000 }) })
    expect((await rejection(collect(items))).kind).toBe('size')
    await server.last.closed
  })

  test('a slow reader holds the server back', async () => {
    const sent = { bytes: 0 }
    server.answer(flood(sent, Buffer.from(text.repeat(10_000))))
    const items = await open()
    await items.next()
    await sleep(300)
    expect(sent.bytes).toBeLessThan(30e6)
    await items.return()
  })

  test('calls of next that overlap each get their own result', async () => {
    server.answer(reply(200, text + text))
    const items = await open()
    const results = await Promise.all([items.next(), items.next(), items.next()])
    expect(results.map(({ value }) => value)).toEqual([item, item, undefined])
  })

  test('an error status is an http error, and a 204 has no items', async () => {
    server.answer(json({ why: 'busy' }, 429), reply(204))
    expect(await rejection(open())).toMatchObject({ kind: 'http', data: { why: 'busy' } })
    expect(await collect(await open())).toEqual([])
  })

  test('with no response.body, the items come at the end', async () => {
    const response = Object.defineProperty(new Response(text), 'body', { value: undefined })
    expect(await collect(decoder()(response))).toEqual([item])
  })

  test('a nonsensical limit is refused', () => {
    expect(() => decoder({ maxLength: -1 })).toThrow('maxLength cannot be -1')
  })
})

// Every wrapper, the streams and paginate, over each fetch that departs from the platform's own.
import * as full from '../../src'
import * as mini from '../../src/mini'
import { makeService } from '../../src/service'
import { collect, rejection, sleep, until } from '../support/async'
import { oddFetches } from '../support/odd-fetches'
import { hang, json, reply, stall, useServer } from '../support/server'
import { invisible, nest } from '../support/wrappers'

const server = useServer()
const names = Object.keys(invisible)
const streaming = names.filter((name) => name !== 'withRetry, readBody')
const wrappers = {
  'no wrapper': (inner) => inner,
  ...invisible,
  'a default signal': (inner) =>
    full.applyDefaults(inner, { signal: new AbortController().signal }),
  'a shouldRefresh that reads a clone': (inner) =>
    full.withAuth(inner, {
      token: () => null,
      refresh() {},
      shouldRefresh: (response) => response.clone().status === 401,
    }),
  "mini's withRetry": (inner) => mini.withRetry(inner, { delay: 0 }),
  "mini's withAuth": (inner) =>
    mini.withAuth(inner, { token: () => null, refresh() {}, shouldRefresh: () => false }),
  'all that stream': (inner) => nest(streaming, inner),
  'all that stream, inside out': (inner) => nest(streaming.toReversed(), inner),
}
const events = { 'content-type': 'text/event-stream' }

describe.each(Object.keys(oddFetches))('over %s', (fetchName) => {
  let inner, proxies
  beforeEach(async () => {
    const fetch = await oddFetches[fetchName]()
    proxies = []
    inner = (url, init) => (proxies.push(init.proxy), fetch(url, init))
  })

  const request = { method: 'PUT', headers: { a: 'b' }, proxy: 'kept' }
  const make = (entry, options) =>
    entry.createFactory({ base: server.base, request, timeout: 20_000, ...options })({
      buildBody: () => ({ c: 'é' }),
    })
  const expectWholeRequests = (count) => {
    const arrived = { method: 'PUT', headers: { a: 'b' }, body: '{"c":"é"}' }
    expect(server.requests).toMatchObject(Array(count).fill(arrived))
    expect(proxies).toEqual(Array(count).fill('kept'))
  }

  describe.each(Object.keys(wrappers))('%s', (title) => {
    const call = (options, entry = full) =>
      make(entry, { fetch: wrappers[title](inner), ...options })()

    test.each([full, mini])('a PUT is one request, and has its answer (%#)', async (entry) => {
      server.answer(json('é'))
      const fetch = entry.withRetry(wrappers[title](inner), { delay: 0 })
      expect(await call({ fetch }, entry)).toBe('é')
      expectWholeRequests(1)
    })

    test.each([full, mini])('a retry and a replay have the whole init (%#)', async (entry) => {
      server.answer(reply(401), reply(503), json('third'))
      const retrying = entry.withRetry(wrappers[title](inner), { delay: 0 })
      const fetch = entry.withAuth(retrying, { token() {}, refresh() {} })
      expect(await call({ fetch }, entry)).toBe('third')
      expectWholeRequests(3)
    })

    test.each([full, mini])('a failure names its request (%#)', async (entry) => {
      server.answer(json('gone', 404))
      expect(await rejection(call({ timeout: Infinity }, entry))).toMatchObject({
        message: `PUT ${server.base}: 404`,
        data: 'gone',
      })
    })

    test('each page has the whole init', async () => {
      server.answer(json([1], 200, { link: '</?page=2>; rel=next' }), json([2]))
      const pages = await call({ responseType: full.paginate(), timeout: Infinity })
      expect(await collect(pages)).toEqual([1, 2])
      expectWholeRequests(2)
    })

    test('so has each connection of a feed', async () => {
      server.answer(reply(200, 'data: a\n\n', events), reply(204))
      const feed = await call({ responseType: full.eventSource({ delay: 0 }), timeout: Infinity })
      expect(await collect(feed)).toMatchObject([{ data: 'a' }])
      expectWholeRequests(2)
    })

    test('lines and events are read', async () => {
      server.answer(reply(200, '"é"\n2'), reply(200, 'data: é\n\n', events))
      expect(await collect(await call({ responseType: full.ndjson() }))).toEqual(['é', 2])
      expect(await collect(await call({ responseType: full.sse() }))).toMatchObject([{ data: 'é' }])
    })

    test('two GETs at once have an answer each', async () => {
      const get = full.createFetcher({
        base: server.base,
        fetch: wrappers[title](inner),
        timeout: 20_000,
      })
      expect(await Promise.all([get(), get()])).toEqual([{ ok: true }, { ok: true }])
    })

    test.each([hang, stall()])('an abort rejects with its reason, and closes', async (handler) => {
      server.answer(handler)
      const controller = new AbortController()
      const { signal } = controller
      const result = rejection(call({ request: { ...request, signal }, timeout: Infinity }))
      await until(() => server.last)
      await sleep(10)
      controller.abort('stop')
      expect(await result).toBe('stop')
      await server.last.closed
    })

    test("a service's response and its trace are typed", async () => {
      let traced
      const trace = async (url, init, response) => (traced = [init.method, await response.json()])
      const service = makeService(server.base, { fetch: wrappers[title](inner) })
      expect(await (await service.get('/')).json()).toEqual({ ok: true })
      expect(await (await service.put('/', { trace })).json()).toEqual({ ok: true })
      expect(traced).toEqual(['PUT', { ok: true }])
    })
  })

  test.each([20_000, { idle: 20_000 }])('a break closes the connection under %j', async (limit) => {
    server.answer(stall('data: a\n\n'))
    const watch = make(full, { fetch: full.withTimeout(inner, limit), responseType: full.sse() })
    for await (const { data } of await watch()) if (data) break
    await expect(server.last.closed).resolves.toBeUndefined()
  })

  test("an inner fetch's clone survives when the caller cancels under withTimeout", async () => {
    let stream, copied
    server.answer((request, response) => (stream = response).write('data: a\n\n'))
    const copying = async (url, init) => {
      const response = await inner(url, init)
      copied = response.clone().text()
      return response
    }
    const fetch = full.withTimeout(copying, 20_000)
    for await (const { data } of await make(full, { fetch, responseType: full.sse() })()) {
      if (data) break
    }
    stream.end('data: b\n\n')
    expect(await copied).toBe('data: a\n\ndata: b\n\n')
  })

  test('a value that JSON would lose is still named', async () => {
    const send = full.createFetcher({ fetch: inner, buildBody: () => ({ tags: new Set() }) })
    expect((await rejection(send())).message).toMatch('JSON body[tags] cannot be Set')
  })

  if (fetchName.startsWith('node-fetch')) return

  test.each([
    ['text', 'abc', 'text/plain;charset=UTF-8'],
    ['bytes', Buffer.from('abc'), undefined],
    ['a blob of no type', new Blob(['abc']), undefined],
  ])('an upload of %s is counted, and labelled as by fetch', async (name, body, type) => {
    const onUpload = jest.fn()
    await full.withProgress(inner)(server.base, { method: 'PUT', body, onUpload })
    expect([server.last.body, server.last.headers['content-type']]).toEqual(['abc', type])
    expect(onUpload).toHaveBeenLastCalledWith({ loaded: 3, total: 3 })
  })
})

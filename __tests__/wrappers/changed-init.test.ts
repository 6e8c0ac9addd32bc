// A fetch may change its init. Each attempt starts afresh, and keeps only an added idempotency key.
import { gunzipSync, gzipSync } from 'node:zlib'
import * as full from '../../src'
import * as mini from '../../src/mini'
import { makeService } from '../../src/service'
import { collect, rejection } from '../support/async'
import { json, reply, useServer } from '../support/server'

const server = useServer()
const seen = (name) => server.requests.map(({ headers }) => headers[name])

let count
beforeEach(() => (count = 0))
const newKey = () => `key${++count}`
/** A fetch that first makes `change` to its init. */
const changing = (change) => (url, init) => (change(init), fetch(url, init))

const waysToAdd = {
  'in place': (init) => (init.headers['idempotency-key'] ??= newKey()),
  'in capitals': (init) => (init.headers['Idempotency-Key'] ??= newKey()),
  'in a new record': (init) => (init.headers = { 'idempotency-key': newKey(), ...init.headers }),
  'in new Headers'(init) {
    init.headers = new Headers(init.headers)
    if (!init.headers.has('idempotency-key')) init.headers.set('Idempotency-Key', newKey())
  },
}

describe.each(Object.entries({ full, mini }))('%s', (name, entry) => {
  const repeaters = {
    withRetry: [503, (inner) => entry.withRetry(inner, { methods: ['POST'], delay: 0 })],
    withAuth: [401, (inner) => entry.withAuth(inner, { token: () => 't', refresh() {} })],
    'withAuth with no token': [401, (inner) => entry.withAuth(inner, { token() {}, refresh() {} })],
  }
  const make = (options) => entry.createFactory({ base: server.base, ...options })()

  describe.each(Object.entries(repeaters))('beneath %s', (title, [status, wrap]) => {
    const request = { method: 'POST', headers: Object.freeze({ a: 'b' }), proxy: 'kept' }

    test.each(Object.keys(waysToAdd))('a key that is added %s lasts one call', async (way) => {
      server.answer(reply(status), json(1), reply(status), json(2))
      const pay = make({ request, fetch: wrap(changing(waysToAdd[way])) })
      expect([await pay(), await pay()]).toEqual([1, 2])
      const keys = seen('idempotency-key')
      expect(keys).toEqual(['key1', 'key1', keys[3], expect.stringMatching(/^key[23]$/)])
    })

    test("the call's own values are back at each attempt", async () => {
      server.answer(reply(status), json(1))
      const proxies = []
      const inner = changing((init) => {
        proxies.push(init.proxy)
        delete init.proxy
        init.headers.a += 'c'
      })
      await make({ request, fetch: wrap(inner) })()
      expect([seen('a'), proxies]).toEqual([
        ['bc', 'bc'],
        ['kept', 'kept'],
      ])
    })

    test('a body that is compressed once is compressed at each attempt, under one key', async () => {
      server.answer(reply(status), json(1))
      const inner = changing((init) => {
        waysToAdd['in place'](init)
        if (init.headers['Content-Encoding']) return
        init.headers['Content-Encoding'] = 'gzip'
        init.body = gzipSync(init.body)
      })
      await make({ request: { ...request, body: 'a' }, fetch: wrap(inner) })()
      expect(server.requests.map(({ bytes }) => String(gunzipSync(bytes)))).toEqual(['a', 'a'])
      expect(seen('idempotency-key')).toEqual(['key1', 'key1'])
    })

    test('a body that is encrypted unless it has a marker never goes in plain text', async () => {
      server.answer(reply(status), json(1))
      const inner = changing((init) => {
        if (init.headers['x-encrypted']) return
        init.headers['x-encrypted'] = '1'
        init.body = btoa(init.body)
      })
      await make({ request: { ...request, body: 'card' }, fetch: wrap(inner) })()
      expect(server.requests.map(({ body }) => body)).toEqual([btoa('card'), btoa('card')])
    })

    test("after a failover, the second server gets no key of the first's", async () => {
      server.answer(reply(status), json(1))
      const inner = changing(({ headers }) => count++ || (headers['x-api-key'] = 'for A'))
      await make({ request, fetch: wrap(inner) })()
      expect(seen('x-api-key')).toEqual(['for A', undefined])
    })

    test('a header that is filled in is new, and one that is appended to does not grow', async () => {
      server.answer(reply(status), json(1))
      const inner = changing(({ headers }) => {
        headers.csrf ??= newKey()
        headers.via = `${headers.via ?? ''}proxy`
      })
      await make({ request, fetch: wrap(inner) })()
      expect([...seen('csrf'), ...seen('via')]).toEqual(['key1', 'key2', 'proxy', 'proxy'])
    })

    test('a key has any name with "idempoten" in it', async () => {
      server.answer(reply(status), json(1))
      const inner = changing(({ headers }) => (headers['X-Idempotence-Token'] ??= newKey()))
      await make({ request, fetch: wrap(inner) })()
      expect(seen('x-idempotence-token')).toEqual(['key1', 'key1'])
    })

    test("the call's own key is sent once, in whatever form the fetch leaves it", async () => {
      server.answer(reply(status), json(1))
      const inner = changing((init) => (init.headers = new Headers(init.headers)))
      await wrap(inner)(server.base, { method: 'POST', headers: { 'Idempotency-Key': 'own' } })
      expect(seen('idempotency-key')).toEqual(['own', 'own'])
    })

    test('the fetch gets Headers if the caller gave Headers', async () => {
      server.answer(reply(status), json(1))
      const inner = changing(({ headers }) => headers.append('a', 'c'))
      await wrap(inner)(server.base, { method: 'POST', headers: new Headers({ a: 'b' }) })
      expect(seen('a')).toEqual(['b, c', 'b, c'])
    })

    test('an init that is given twice is not changed, and has a key each time', async () => {
      server.answer(reply(status), json(1))
      const send = wrap(changing(waysToAdd['in place']))
      const init = Object.freeze({ ...request })
      for (let calls = 0; calls < 2; calls++) await send(server.base, init)
      expect(seen('idempotency-key')).toEqual(['key1', 'key1', 'key2'])
    })
  })

  test('withRetry keeps a key over three attempts', async () => {
    server.answer(reply(503), reply(503), json(1))
    await make({ fetch: entry.withRetry(changing(waysToAdd['in place']), { delay: 0 }) })()
    expect(seen('idempotency-key')).toEqual(['key1', 'key1', 'key1'])
  })

  test.each(['new', undefined])(
    'the repeat has the token %s, and not the old one',
    async (next) => {
      server.answer(reply(401), json(1))
      let token = 'old'
      const options = { token: () => token, refresh: () => (token = next) }
      await make({ fetch: entry.withAuth(fetch, options) })()
      expect(seen('authorization')).toEqual(['Bearer old', next && `Bearer ${next}`])
    },
  )

  test("the new token takes the place of the fetch's own, in any case", async () => {
    server.answer(reply(401), json(1))
    let token
    const inner = changing(
      ({ headers }) => headers.authorization || (headers.Authorization = 'guest'),
    )
    await make({
      fetch: entry.withAuth(inner, { token: () => token, refresh: () => (token = 'new') }),
    })()
    expect(seen('authorization')).toEqual(['guest', 'Bearer new'])
  })

  test('a key from onRequest holds through any wrappers', async () => {
    server.answer(reply(503), reply(401), json(1))
    const retrying = entry.withRetry(full.withTimeout(fetch, 20_000), { delay: 0 })
    await make({
      request: { method: 'POST' },
      fetch: entry.withAuth(retrying, { token: () => 't', refresh() {} }),
      onRequest: waysToAdd['in place'],
    })()
    expect(seen('idempotency-key')).toEqual(['key1', 'key1', 'key1'])
  })

  test('a signal that the fetch sets is new for each attempt', async () => {
    const signals = []
    server.answer(reply(503), json(1))
    const inner = changing((init) => signals.push((init.signal ??= new AbortController().signal)))
    await make({ fetch: entry.withRetry(inner, { delay: 0 }) })()
    expect(new Set(signals).size).toBe(2)
  })

  test("the abort of that signal is the fetch's failure", async () => {
    const all = new AbortController()
    server.answer(() => all.abort('stop'))
    const inner = changing((init) => (init.signal = all.signal))
    expect(await rejection(make({ fetch: inner })())).toMatchObject({
      kind: 'network',
      cause: 'stop',
    })
  })
})

describe("the main entry's withRetry keeps the form of the headers", () => {
  const inHeaders = ({ headers }) => {
    if (!headers.has('idempotency-key')) headers.set('idempotency-key', newKey())
  }

  test.each([
    [
      'a record',
      { A: 'b' },
      ({ headers }) => (headers['Idempotency-Key'] ??= newKey()),
      (own) => delete own.A,
    ],
    ['Headers', new Headers({ A: 'b' }), inHeaders, (own) => own.delete('a')],
    [
      'pairs',
      [['A', 'b']],
      ({ headers }) =>
        headers.some(([name]) => name === 'Idempotency-Key') ||
        headers.push(['Idempotency-Key', newKey()]),
      (own) => own.shift(),
    ],
  ])('%s', async (name, headers, add, remove) => {
    server.answer(reply(503), reply(503), json(1))
    const inner = (url, init) => {
      const response = changing(add)(url, init)
      remove(init.headers)
      return response
    }
    await full.withRetry(inner, { delay: 0 })(server.base, { headers })
    expect(server.requests).toMatchObject(
      Array(3).fill({ headers: { a: 'b', 'idempotency-key': 'key1' } }),
    )
    expect([...new Headers(headers)]).toEqual([['a', 'b']])
  })

  test.each([
    ["a Request's", () => [new Request(server.base)]],
    ['those that the fetch has made', () => [server.base]],
  ])('%s', async (name, argsOf) => {
    server.answer(reply(503), json(1))
    const inner = changing((init) => inHeaders({ headers: (init.headers ??= new Headers()) }))
    await full.withRetry(inner, { delay: 0 })(...argsOf())
    expect(seen('idempotency-key')).toEqual(['key1', 'key1'])
  })

  test('with no headers, a replaced body takes its content-encoding with it', async () => {
    server.answer(reply(503), json(1))
    const inner = changing((init) => {
      if (init.headers?.has('content-encoding')) return
      Object.assign(init, {
        body: gzipSync(init.body),
        headers: new Headers({ 'content-encoding': 'gzip' }),
      })
    })
    await full.withRetry(inner, { delay: 0 })(server.base, { method: 'PUT', body: 'a' })
    expect(server.requests.map(({ bytes }) => String(gunzipSync(bytes)))).toEqual(['a', 'a'])
  })

  test('a name that the fetch has put into lower case is not sent twice', async () => {
    server.answer(reply(503), json(1))
    const inner = changing((init) => (init.headers = new Headers(init.headers)))
    await full.withRetry(inner, { delay: 0 })(server.base, { headers: { A: 'b' } })
    expect(seen('a')).toEqual(['b', 'b'])
  })
})

describe('after the fetch', () => {
  const keyed = changing(waysToAdd['in capitals'])
  const call = (options) => full.createFetcher({ base: server.base, fetch: keyed, ...options })()

  test.each([undefined, 20_000])(
    "a responseType sees the call's own init (timeout %s)",
    async (timeout) => {
      const responseType = (response, { headers }) => headers
      expect(await call({ request: { headers: { a: 'b' } }, responseType, timeout })).toEqual({
        a: 'b',
      })
    },
  )

  test.each([undefined, 20_000])(
    'the signal of one page does not end the loop (timeout %s)',
    async (timeout) => {
      server.answer(json([1], 200, { link: '</?page=2>; rel=next' }), json([2]))
      let last
      const fetch = changing((init) => {
        last?.abort()
        init.signal = (last = new AbortController()).signal
      })
      const pages = await call({ fetch, responseType: full.paginate(), timeout })
      expect(await collect(pages)).toEqual([1, 2])
    },
  )

  test("a trace sees the call's own init", async () => {
    const trace = jest.fn()
    await makeService(server.base, { fetch: keyed }).get('/', { trace, headers: { a: 'b' } })
    expect(trace.mock.lastCall[1].headers).toEqual({ a: 'b' })
  })

  test('a next page has a key of its own', async () => {
    server.answer(json([1], 200, { link: '</?page=2>; rel=next' }), json([2]))
    await collect(await call({ responseType: full.paginate() }))
    expect(seen('idempotency-key')).toEqual(['key1', 'key2'])
  })
})

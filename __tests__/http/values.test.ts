// A value is sent as what it means, or the call fails before anything is sent.
import { createReadStream } from 'node:fs'
import vm from 'node:vm'
import LegacyFormData from 'form-data'
import { DateTime } from 'luxon'
import nodeFetch from 'node-fetch-2'
import { Vector3 } from 'three/src/math/Vector3.js'
import { createFetcher, createRestFetcher, formatQuery, uri, withRetry } from '../../src'
import { makeService } from '../../src/service'
import { rejection } from '../support/async'
import { reply, useServer } from '../support/server'

const server = useServer()
const labelled = (type) => ({ 'content-type': type })
const [form, multipart] = ['application/x-www-form-urlencoded', 'multipart/form-data'].map(labelled)
const lastForm = () => new Response(server.last.bytes, server.last).formData()
const lastQuery = () => decodeURIComponent(server.last.url.split('?')[1])
const file = (name = 'a.txt') => new File(['hi'], name)
const png = Buffer.from('8950ff', 'hex')

class Secret {
  #text = 'hidden'
  get text() {
    return this.#text
  }
}
class Id {
  #text = 'x1'
  toString() {
    return this.#text
  }
}

const entries = {
  createFetcher: ({ query, body, headers }) =>
    createFetcher({
      base: server.base,
      request: { method: 'POST', headers },
      buildGet: () => query,
      buildBody: () => body,
    })(),
  createRestFetcher: (init) => createRestFetcher({ base: server.base })('POST /', init),
  makeService: (init) => makeService(server.base).post('/', init),
}

describe.each(Object.entries(entries))('%s', (name, send) => {
  async function expectRefusal(init, message) {
    const error = await rejection(send(init))
    expect(error).toBeInstanceOf(TypeError)
    expect(error.message).toMatch(message)
    expect(server.requests).toEqual([])
  }

  test.each([
    [{ at: DateTime.fromMillis(0, { zone: 'UTC+1' }) }, 'at=1970-01-01T01:00:00.000+01:00'],
    [{ a: { toJSON: () => ({ b: [1] }) }, c: new Id() }, 'a[b]=1&c=x1'],
    [{ toJSON: () => ({ a: 1 }) }, 'a=1'],
    [{ a: new Set([1, 2]), b: { [Symbol.iterator]: () => [3].values() } }, 'a=1&a=2&b=3'],
    [{ a: new Map([['b', new Set([{ c: 1 }])]]) }, 'a[b][0][c]=1'],
    [vm.runInNewContext('({ a: new Map([[1, new Set([2])]]), b: {} })'), 'a[1]=2'],
    [new Map([['a', 1]]), 'a=1'],
    [{ rows: [['1', '2'], ['3']] }, 'rows[0][0]=1&rows[0][1]=2&rows[1][0]=3'],
    [
      { rows: [{ tags: ['a', 'b'] }], f: { g: [1, 2] } },
      'rows[0][tags][0]=a&rows[0][tags][1]=b&f[g]=1&f[g]=2',
    ],
    [{ a: new String('bc'), d: Object.assign(Object.create(null), { e: 1 }) }, 'a=bc&d[e]=1'],
    [{ a: '[object Object]' }, 'a=[object+Object]'],
  ])('in a query or a form, %p is %s', async (value, text) => {
    await send({ query: value, body: value, headers: form })
    expect([lastQuery(), decodeURIComponent(server.last.body)]).toEqual([text, text])
  })

  test.each([
    [file(), 'File'],
    [png, 'Uint8Array'],
    [new ArrayBuffer(1), 'ArrayBuffer'],
    [Promise.resolve(), 'Promise'],
    [new WeakMap(), 'WeakMap'],
    [new Secret(), 'Object'],
    [new ReadableStream(), 'ReadableStream'],
    [() => {}, 'Function'],
    [Symbol(), 'Symbol'],
    [DateTime.invalid('no'), 'invalid'],
  ])('a query and an urlencoded form refuse %p by name', async (value, what) => {
    await expectRefusal({ query: { a: { b: value } } }, `a[b] cannot be ${what}`)
    await expectRefusal({ body: { a: [value] }, headers: form }, `a[0] cannot be ${what}`)
  })

  test.each([[['a', 'b']], [new Set(['ab'])], [7], [new Date(0)], [new Secret()]])(
    '%p is no query',
    (query) => expectRefusal({ query }, /^(entry|fields) cannot be/),
  )

  test.each([
    [new Set([1]), 'Set'],
    [new Map(), 'Map'],
    [[1].values(), 'Array Iterator'],
    [{ *[Symbol.iterator]() {} }, 'Object'],
    [Uint8Array.of(1), 'Uint8Array'],
    [new FormData(), 'FormData'],
    [new Error('why'), 'Error'],
    [/a/, 'RegExp'],
    [new Secret(), 'Object'],
    [1n, 'BigInt'],
    [file(), 'File'],
  ])('JSON refuses %p by name', (value, what) =>
    expectRefusal(
      { body: { a: [0, { b: value }] }, headers: labelled('application/json') },
      `JSON body[a][1][b] cannot be ${what}`,
    ),
  )

  test.each([new Set([1]), () => {}])('%p is no body', (body) =>
    expectRefusal({ body }, /cannot be/),
  )

  test('a list is JSON, whatever it holds', () =>
    expectRefusal({ body: [{ f: file() }] }, 'JSON body[0][f] cannot be File'))

  test('JSON takes what JSON.stringify keeps whole', async () => {
    class Empty {}
    const body = [DateTime.utc(), png, new Number(1), new Empty(), { toJSON: 1, headers: {} }]
    await send({ body })
    expect(server.last.body).toBe(JSON.stringify(body))
  })

  test.each(['UserData', 'SearchParams', 'FileInfo', 'ArrayOfIds'])('a %s is JSON', async (tag) => {
    await send({ body: { [Symbol.toStringTag]: tag, a: 1 } })
    expect(server.last).toMatchObject({ body: '{"a":1}', headers: labelled('application/json') })
  })

  test('a record that holds a file, however deep, goes as multipart', async () => {
    await send({
      body: { tags: new Set(['a']), more: { files: [file(), file('b.txt')].values() } },
    })
    const sent = await lastForm()
    expect(sent.get('tags')).toBe('a')
    expect(sent.getAll('more[files]').map(({ name }) => name)).toEqual(['a.txt', 'b.txt'])
  })

  test('bytes in a multipart form stay the same bytes', async () => {
    const { buffer } = Uint8Array.of(0, ...png)
    await send({ body: { f: [png, buffer.slice(1), new DataView(buffer, 1)] }, headers: multipart })
    const parts = (await lastForm())
      .getAll('f')
      .map(async (part) => Buffer.from(await part.arrayBuffer()))
    expect(await Promise.all(parts)).toEqual([png, png, png])
  })

  test('a stream is no part of a form', () => {
    const stream = createReadStream(__filename).destroy()
    return expectRefusal({ body: { f: stream }, headers: multipart }, 'f cannot be')
  })

  test.each(['application/vnd.x.form-data+json', 'application/json; profile=urlencoded'])(
    '%s is JSON',
    async (type) => {
      await send({ body: { a: 1 }, headers: labelled(type) })
      expect(server.last).toMatchObject({ body: '{"a":1}', headers: labelled(type) })
    },
  )

  test('a string query keeps what would end it or vanish', async () => {
    await send({ query: 'c=#fff&n=2\n\t ' })
    expect(server.last.url).toBe('/?c=%23fff&n=2%0A%09%20')
  })

  test('a header is text, a list or what it stands for, and no other object', async () => {
    await expectRefusal({ headers: { a: {} } }, 'a cannot be Object')
    await send({ headers: { a: [1, 2], b: 3, c: new Date(0) } })
    expect(server.last.headers).toMatchObject({ a: '1,2', b: '3', c: '1970-01-01T00:00:00.000Z' })
  })

  test.each([
    [() => 'secret', 'Function'],
    [Symbol('secret'), 'Symbol'],
    [Promise.resolve('secret'), 'Promise (await it)'],
    [[{}], 'Array'],
    ['secret\r\nb: c', 'invalid'],
    ['secret 日本', 'invalid (use encodeURIComponent)'],
  ])('a header refuses %p by name, and does not quote it', async (value, what) => {
    const error = await rejection(send({ headers: { 'x-key': value } }))
    expect([error.name, server.requests]).toEqual(['TypeError', []])
    expect(error.message).toMatch(`x-key cannot be ${what}`)
    expect(error.message).not.toMatch('secret')
  })

  test('a header takes what fetch takes', async () => {
    await send({ headers: { a: 'é\tb', b: 'token\r\n', c: true, d: 1n } })
    expect(server.last.headers).toMatchObject({ a: 'é\tb', b: 'token', c: 'true', d: '1' })
  })

  test.each([
    [new Secret(), 'Object (Secret)'],
    [new Set(), 'Set (use an array)'],
    [new Map(), 'Map (use an object)'],
    [Promise.resolve(), 'Promise (await it)'],
    [Object.assign(new Set([1]), { name: 'a' }), 'Set'],
  ])('the refusal of %p names its class, or what to do', (value, what) =>
    expectRefusal({ body: [value] }, `JSON body[0] cannot be ${what}`),
  )

  test('an instance with fields that can be iterated is those in JSON, and a list in a query', async () => {
    const at = new Vector3(1, 2, 3)
    await send({ query: { at }, body: { at } })
    expect([lastQuery(), server.last.body]).toEqual(['at=1&at=2&at=3', JSON.stringify({ at })])
    await send({ body: at })
    expect(JSON.parse(server.last.body)).toMatchObject({ x: 1, y: 2, z: 3 })
  })

  test.each([
    ['a body', (order) => ({ body: order })],
    ['JSON', (order) => ({ body: order, headers: labelled('application/json') })],
    ['a query', (order) => ({ query: order })],
    ['an urlencoded form', (order) => ({ body: order, headers: form })],
    ['a multipart form', (order) => ({ body: order, headers: multipart })],
  ])('a back-reference in %s is refused after a few laps at most', async (name, initFor) => {
    let reads = 0
    const rows = Array.from({ length: 10_000 }, () => ({
      get id() {
        return reads++
      },
    }))
    const order = { rows, customer: {} }
    order.customer.lastOrder = order
    await expectRefusal(initFor(order), /customer]?\[lastOrder].{0,30} cannot be circular/)
    expect(reads).toBeLessThanOrEqual(4 * rows.length)
  })

  test('a circle through toJSON is refused in a query too', () => {
    const node = { toJSON: () => ({ next: node }) }
    return expectRefusal({ query: { node } }, 'node[next] cannot be circular')
  })

  test('an object that occurs twice is no circle', async () => {
    const shared = { a: [1] }
    const value = { b: shared, c: { d: shared, e: [shared] } }
    await send({ query: value, body: value })
    expect([lastQuery(), server.last.body]).toEqual([
      'b[a]=1&c[d][a]=1&c[e][0][a][0]=1',
      JSON.stringify(value),
    ])
  })

  test("the form-data package's form is refused, where fetch would send its text", () =>
    expectRefusal({ body: new LegacyFormData() }, 'form-data package'))
})

test("node-fetch sends the form-data package's form, and only once", async () => {
  server.answer(reply(503))
  const body = new LegacyFormData()
  body.append('f', createReadStream(__filename))
  const request = { method: 'PUT', body }
  await createFetcher({ base: server.base, request, fetch: withRetry(nodeFetch) }).safe()
  expect([(await lastForm()).get('f').name, server.requests.length]).toEqual(['values.test.ts', 1])
})

test.each([
  ['buildGet', (query) => query],
  ['buildGet', (page) => ({ filter: { page } })],
  ['buildGet', (query) => ({ ...query, page: 1 })],
  ['buildBody', (body) => body],
  ['buildBody', (user) => [{ ...user }]],
  ['buildURI', (path) => path],
  ['buildURI', (id) => uri`users/${id}`],
])('%s: %s takes the request for its arguments, and nothing is sent', async (option, builder) => {
  const request = { headers: { authorization: 'Bearer secret' } }
  const error = await rejection(createFetcher({ base: server.base, request, [option]: builder })())
  expect(error).toBeInstanceOf(TypeError)
  expect([error.message.includes('secret'), server.requests]).toEqual([false, []])
})

test.each(['buildGet', 'buildBody'])(
  'a circular or deep value in %s reaches errorHandler',
  async (option) => {
    const loop = { name: 'a' }
    loop.self = [loop]
    const nest = (depth) => Array.from({ length: depth }).reduce((inner) => ({ self: inner }), 1)
    const errorHandler = (error, args, resolve) => resolve(String(error))
    const send = createFetcher({ base: server.base, errorHandler, [option]: (_, [value]) => value })
    for (const value of [loop, nest(100_000)]) {
      expect(await send(value)).toMatch(/^TypeError: .{0,10}self.{0,110} circular or too deep$/)
    }
    expect(await send(nest(1000))).toEqual({ ok: true })
  },
)

test.each(['/v1/\r', '/v1\r\n', '/v1/ '])('the base %j joins with one slash', async (base) => {
  await createFetcher({ base: server.base + base, buildURI: () => 'users' })()
  await makeService(`\ufeff${server.base}${base}`).get('/users')
  expect(server.requests.map(({ url }) => url)).toEqual(['/v1/users', '/v1/users'])
})

test('a path value is what it stands for, or is refused', async () => {
  const call = (id) => createRestFetcher({ base: server.base })('GET /:id', { params: { id } })
  await call(new Date(0))
  expect(server.last.url).toBe('/1970-01-01T00%3A00%3A00.000Z')
  expect(uri`${new Id()}/${DateTime.utc(2000)}`).toBe('x1/2000-01-01T00%3A00%3A00.000Z')
  expect((await rejection(call({ id: 1 }))).message).toBe('param id cannot be Object')
})

test("text in a path's query is no param, unless one of that name is given", async () => {
  const params = { id: 7 }
  await makeService(server.base).get('/u/:id?f={"a":1}&q={user}&to=/:x', { params })
  await createRestFetcher({ base: server.base })('GET /u/:id?f={"a":1}&q={id}', { params })
  expect(server.requests.map(({ url }) => decodeURIComponent(url))).toEqual([
    '/u/7?f={"a":1}&q={user}&to=/:x',
    '/u/7?f={"a":1}&q=7',
  ])
})

test.each(['toJSON', 'toISOString', 'getReader', 'pipe', 'then', 'constructor'])(
  'data under the key %s is data',
  async (key) => {
    const record = { [key]: 'a', in: { [key]: 'b' } }
    await entries.createFetcher({ query: record, body: record })
    expect([lastQuery(), server.last.body]).toEqual([
      `${key}=a&in[${key}]=b`,
      JSON.stringify(record),
    ])
  },
)

test('an instance with methods and no field set is an empty record', async () => {
  class Filter {
    clear() {}
  }
  await entries.createFetcher({ query: new Filter(), body: { filter: new Filter() } })
  expect([server.last.url, server.last.body]).toEqual(['/', '{"filter":{}}'])
})

const hidden = new WeakMap()
test.each([
  [
    'a private field behind a method',
    new (class {
      #a = 1
      read() {
        return this.#a
      }
    })(),
  ],
  [
    'a private field that is compiled away',
    new (class {
      get a() {
        return hidden.get(this)
      }
    })(),
  ],
  ['a private field of its base class', new (class extends Secret {})()],
])('an instance with only %s is refused', async (_, value) => {
  for (const part of ['query', 'body']) {
    const error = await rejection(entries.createFetcher({ [part]: { value } }))
    expect(error).toEqual(TypeError('value cannot be Object'))
  }
  expect(server.requests).toEqual([])
})

test('a query that stands for a text is refused as what it is', async () => {
  const error = await rejection(entries.createFetcher({ query: new Date(0) }))
  expect(error).toEqual(TypeError('fields cannot be Date'))
})

test('a Buffer as the whole query is refused, and not sent as its internals', async () => {
  const error = await rejection(entries.createFetcher({ query: png }))
  expect([error, server.requests]).toEqual([TypeError('entry cannot be Number'), []])
})

test('half a surrogate pair goes as it does in a query', async () => {
  const text = 'a😀😀'.slice(0, -1)
  await entries.createRestFetcher({ query: { [text]: text } })
  const escaped = 'a%F0%9F%98%80%EF%BF%BD'
  expect(server.last.url).toBe(`/?${escaped}=${escaped}`)
  expect([uri`${text}`, formatQuery({ [text]: text })]).toEqual([escaped, `${escaped}=${escaped}`])
  await createRestFetcher({ base: server.base })('GET /:id', { params: { id: text } })
  expect(server.last.url).toBe(`/${escaped}`)
})

// The specification's table of styles, for the value 'blue', a list and an object.
import { createRestFetcher } from '../../src'
import { rejection } from '../support/async'
import { json, reply, useServer } from '../support/server'
import { encoderFor } from './generate'

const server = useServer()
const values = ['blue', ['blue', 'black'], { R: 100, G: 200 }]

function call(operation, init, route = '/a', openapi = '3.1.0') {
  const responses = { 200: { content: { 'application/json': {} } } }
  const paths = { [route]: { post: { responses, ...operation } } }
  const encode = encoderFor({ openapi, paths })
  return createRestFetcher({ base: server.base, encode })(`POST ${route}`, init)
}
const bodyAs = (type, media = {}) => ({ requestBody: { content: { [type]: media } } })
const form = 'application/x-www-form-urlencoded'

test.each([
  ['simple', false, 'blue', 'blue,black', 'R,100,G,200'],
  ['simple', true, 'blue', 'blue,black', 'R=100,G=200'],
  ['label', false, '.blue', '.blue,black', '.R,100,G,200'],
  ['label', true, '.blue', '.blue.black', '.R=100.G=200'],
  ['matrix', false, ';color=blue', ';color=blue,black', ';color=R,100,G,200'],
  ['matrix', true, ';color=blue', ';color=blue;color=black', ';R=100;G=200'],
])('in a path, %s with explode %s', async (style, explode, ...expected) => {
  const parameters = ['path', 'header'].map((place) => ({
    name: 'color',
    in: place,
    style: place === 'path' ? style : undefined,
    explode,
  }))
  for (const color of values)
    await call({ parameters }, { params: { color }, headers: { Color: color } }, '/{color}')
  expect(server.requests.map(({ url }) => url.slice(1))).toEqual(expected)
  if (style === 'simple')
    expect(server.requests.map(({ headers }) => headers.color)).toEqual(expected)
})

test.each([
  [undefined, undefined, 'color=blue', 'color=blue&color=black', 'R=100&G=200'],
  ['form', false, 'color=blue', 'color=blue,black', 'color=R,100,G,200'],
  ['spaceDelimited', undefined, 'color=blue', 'color=blue%20black', 'color=R%20100%20G%20200'],
  ['pipeDelimited', false, 'color=blue', 'color=blue%7Cblack', 'color=R%7C100%7CG%7C200'],
  ['pipeDelimited', true, 'color=blue', 'color=blue&color=black', 'R=100&G=200'],
  [
    'deepObject',
    true,
    'color=blue',
    'color%5B0%5D=blue&color%5B1%5D=black',
    'color%5BR%5D=100&color%5BG%5D=200',
  ],
])('in a query and a form, %s with explode %s', async (style, explode, ...expected) => {
  const operation = {
    parameters: [{ name: 'color', in: 'query', style, explode }],
    ...bodyAs(form, { encoding: { color: { style: style ?? 'form', explode } } }),
  }
  for (const color of values) await call(operation, { query: { color }, body: { color } })
  expect(server.requests.map(({ url, body }) => [url.slice('/a?'.length), body])).toEqual(
    expected.map((text) => [text, text]),
  )
})

test("a user's text stays text in each style", async () => {
  const parameters = [
    { name: 'id', in: 'path' },
    { name: 'ids', in: 'query', explode: false },
    { name: 'to', in: 'query', allowReserved: true },
    { name: 'X-Json', in: 'header', content: { 'application/json': {} } },
  ]
  const query = { ids: ['a,b', 'c&d'], to: '/a?b=%41&c#d+é%', none: null }
  await call(
    { parameters },
    { params: { id: ['../a', 'b,c'] }, query, headers: { 'x-json': '日' } },
    '/{id}',
  )
  expect(server.last.url).toBe('/..%2Fa,b%2Cc?ids=a%2Cb,c%26d&to=/a?b=%41%26c%23d%2B%C3%A9%25')
  expect(JSON.parse(server.last.headers['x-json'])).toBe('日')
})

test.each([
  [{ name: 'id', in: 'path', style: 'label' }, { params: { id: '.' } }, 'param id cannot be'],
  [{ name: 'id', in: 'path' }, { params: { id: [] } }, 'param id cannot be'],
  [{ name: 'id', in: 'path' }, { params: { id: [{ a: 1 }] } }, 'id cannot be nested'],
  [
    { name: 'f', in: 'query' },
    { params: { id: 1 }, query: { f: new Blob([]) } },
    'f cannot be Blob',
  ],
])('%j refuses %j', async (parameter, init, message) => {
  expect((await rejection(call({ parameters: [parameter] }, init, '/{id}'))).message).toMatch(
    message,
  )
  expect(server.requests).toEqual([])
})

test("the caller's own content type, response type and encoded values win", async () => {
  const operation = {
    parameters: [{ name: 'a', in: 'query', explode: false }],
    ...bodyAs(form, { encoding: { a: { explode: false } } }),
    responses: { 200: { content: { 'application/pdf': {} } } },
  }
  const record = { a: [1, 2] }
  const headers = new Headers({ 'Content-Type': 'application/json' })
  expect(await call(operation, { body: record, headers, responseType: 'json' })).toEqual({
    ok: true,
  })
  await call(operation, { query: 'a=1;2', body: 'a=1;2' })
  await call(operation, { query: new URLSearchParams('a=1&a=2'), body: new URLSearchParams('b=1') })
  await call(operation, { body: record, headers: { 'content-type': `${form}; charset=utf-8` } })
  expect(
    server.requests.map(({ url, headers, body }) => [url, headers['content-type'], body]),
  ).toEqual([
    ['/a', 'application/json', '{"a":[1,2]}'],
    ['/a?a=1;2', form, 'a=1;2'],
    ['/a?a=1&a=2', `${form};charset=UTF-8`, 'b=1'],
    ['/a', `${form}; charset=utf-8`, 'a=1,2'],
  ])
})

test.each([
  ['application/json', { type: 'string' }, 'a', 'application/json', '"a"'],
  ['application/json', { type: 'object' }, '{}', 'application/json', '{}'],
  ['application/vnd.api+json; v=2', {}, [1], 'application/vnd.api+json; v=2', '[1]'],
  ['*/*', { type: 'object' }, { a: 1 }, 'application/json', '{"a":1}'],
  ['image/*', { type: 'string' }, new Blob(['a'], { type: 'image/gif' }), 'image/gif', 'a'],
  ['application/xml', { type: 'object' }, '<a/>', 'application/xml', '<a/>'],
  ['text/plain', { type: 'integer' }, 7, 'text/plain', '7'],
])('under %s and %j, the body %p', async (type, schema, body, ...expected) => {
  await call(bodyAs(type, { schema }), { body })
  expect([server.last.headers['content-type'], server.last.body]).toEqual(expected)
})

test('an object is refused where nothing here can write it', async () => {
  const error = await rejection(call(bodyAs('application/xml'), { body: { a: 1 } }))
  expect(error).toEqual(TypeError('a body of application/xml cannot be an object'))
})

test.each([
  ['3.1.0', { explode: false }, [['a', 'b,1']]],
  ['3.0.3', { explode: false }, [['a', '{"b":1}']]],
  ['3.0.3', { style: 'deepObject' }, [['a[b]', '1']]],
])('in %s, a multipart field with %j', async (version, encoding, parts) => {
  await call(
    bodyAs('multipart/form-data', { encoding: { a: encoding } }),
    { body: { a: { b: 1 } } },
    '/a',
    version,
  )
  expect([...(await new Response(server.last.bytes, server.last).formData())]).toEqual(parts)
})

test.each([
  ['with a style', { 'multipart/form-data': { encoding: { a: { style: 'form' } } } }],
  ['among several media types', { [form]: {}, 'multipart/form-data': {} }],
  ['ahead of an urlencoded form', { 'multipart/form-data': {}, [form]: {} }],
])('a list that can be read only once arrives whole, %s', async (_, content) => {
  await call({ requestBody: { content } }, { body: { a: ['1', '2'].values() } })
  expect((await new Response(server.last.bytes, server.last).formData()).getAll('a')).toEqual([
    '1',
    '2',
  ])
})

test.each([() => {}, Symbol()])('a body of text is not made of %p', async (body) => {
  expect(await rejection(call(bodyAs('text/plain'), { body }))).toBeInstanceOf(TypeError)
  expect(server.requests).toEqual([])
})

test.each([
  [
    { 200: 'application/json', 202: 'text/plain' },
    reply(202, 'é', { 'content-type': 'text/plain' }),
    'é',
  ],
  [{ 200: 'application/json', 202: 'text/plain' }, json('é'), 'é'],
  [{ 200: '*/*' }, json([1]), [1]],
  [{ 200: 'application/x-ndjson' }, reply(200, '1\n2'), expect.objectContaining({ size: 3 })],
  [{ default: 'text/csv' }, reply(200, 'a,b'), 'a,b'],
  [{ 302: undefined }, reply(200, 'zip'), expect.objectContaining({ size: 3 })],
  [
    { 200: undefined },
    reply(200, '%PDF', { 'content-type': 'application/pdf' }),
    expect.objectContaining({ size: 4 }),
  ],
  [{ 200: undefined }, json([1]), [1]],
  [{ 201: undefined }, reply(201, '', { 'content-type': 'text/html' }), undefined],
  [
    { 200: undefined, 202: 'application/json' },
    reply(200, 'a', { 'content-type': 'text/csv' }),
    'a',
  ],
  [
    { 200: 'application/json', 204: undefined },
    reply(200, '[1]', { 'content-type': 'text/plain' }),
    [1],
  ],
  [{ 200: 'text/plain', 204: undefined }, reply(204), undefined],
])('a response of %j is read as its type (%#)', async (types, handler, result) => {
  const responses = Object.entries(types).map(([status, type]) => [
    status,
    { content: type && { [type]: {} } },
  ])
  server.answer(handler)
  expect(await call({ responses: Object.fromEntries(responses) })).toEqual(result)
})

// YAML reads a bare 3.0 as the number 3.
test.each(['3.0.3', 3])('in %p, a type beside a reference is ignored', async (version) => {
  const schema = { $ref: '#/paths/~1a/post/x-schema', type: 'string' }
  const operation = {
    parameters: [{ name: 'a', in: 'header', schema }],
    'x-schema': { type: 'object' },
  }
  await call(operation, { headers: { a: { b: 1 } } }, '/a', version)
  expect(server.last.headers.a).toBe('b,1')
})

test('a style in the wrong place is read as its document must mean it', async () => {
  const parameters = [
    { name: 'id', in: 'path', style: 'form' },
    { name: 'a', in: 'query', style: 'simple' },
    { name: 'b', in: 'query', style: 'label', schema: { type: 'string' } },
  ]
  await call({ parameters }, { params: { id: [1, 2] }, query: { a: [3, 4], b: 5 } }, '/{id}')
  expect(server.last.url).toBe('/1,2?a=3,4&b=5')
})

test('a Buffer is refused in a query and in a form, and not sent as its internals', async () => {
  const operation = { parameters: [{ name: 'f', in: 'query' }], ...bodyAs(form) }
  for (const part of ['query', 'body']) {
    const error = await rejection(call(operation, { [part]: { f: Buffer.from('a') } }))
    expect(error.message).toBe('f cannot be Uint8Array')
  }
  expect(server.requests).toEqual([])
})

test.each([
  [form, ['ab'], 'String'],
  [form, [{ a: 1 }], 'Object'],
  ['multipart/form-data', ['ab'], 'String'],
])('as %s, the list %j is refused, as it has no names', async (type, body, kind) => {
  const error = await rejection(call(bodyAs(type), { body }))
  expect([error, server.requests]).toEqual([TypeError(`entry cannot be ${kind}`), []])
})

test.each([
  [{ type: 'string' }, reply(200, '12', { 'content-type': 'text/plain' }), '12'],
  [{ type: ['string', 'null'] }, json('é'), 'é'],
  [
    { format: 'binary' },
    reply(200, '%PDF', { 'content-type': 'application/pdf' }),
    expect.objectContaining({ size: 4 }),
  ],
  [{ type: 'object' }, reply(200, '{}', { 'content-type': 'text/plain' }), {}],
])('JSON of the schema %j is read as its server means it', async (schema, handler, result) => {
  server.answer(handler)
  expect(
    await call({ responses: { 200: { content: { 'application/json': { schema } } } } }),
  ).toEqual(result)
})

describe('a file beside statuses with no body', () => {
  const content = { 'application/octet-stream': {} }
  const download = () => call({ responses: { 200: { content }, 202: {}, 204: {} } })

  test.each([
    ['text/csv', 'a,b'],
    ['application/json', '{"a":1}'],
    ['application/pdf', ''],
  ])('is a Blob, though it is labelled %s', async (label, text) => {
    server.answer(reply(200, text, { 'content-type': label }))
    const file = await download()
    expect([file instanceof Blob, await file.text()]).toEqual([true, text])
  })

  test.each([
    [202, undefined],
    [202, 'application/json'],
    [204, 'text/html'],
  ])('a %i that is labelled %s is undefined', async (status, label) => {
    server.answer(reply(status, '', label && { 'content-type': label }))
    expect(await download()).toBeUndefined()
  })

  test('a body that the document does not list is kept', async () => {
    server.answer(json({ job: 1 }, 202))
    expect(await download()).toEqual({ job: 1 })
  })
})

describe('a multipart form with a typed field', () => {
  const multipart = (media) => bodyAs('multipart/form-data', media)
  const boundaryOf = ({ headers }) => /boundary=(.*)/.exec(headers['content-type'])[1]
  const wireOf = (request) => request.body.replaceAll(boundaryOf(request), '')

  test('is what FormData writes, but that the field has no file name', async () => {
    const name = 'a"\n\r\né'
    const body = {
      [name]: 'b\nc',
      f: new File(['hi'], `${name}.txt`),
      g: new Blob([], { type: 'a/b' }),
    }
    await call(multipart(), { body })
    await call(multipart(), { body: { point: { x: 1 }, ...body } })
    await call(multipart(), {
      body: { point: { x: 1 } },
      headers: { 'content-type': 'multipart/form-data' },
    })
    const [native, composed, labelled] = server.requests
    const field =
      '--\r\nContent-Disposition: form-data; name="point"\r\nContent-Type: application/json\r\n\r\n{"x":1}\r\n'
    expect(wireOf(composed).trimEnd()).toBe(field + wireOf(native).trimEnd())
    expect(wireOf(labelled)).toBe(`${field}----\r\n`)
    expect(boundaryOf(composed)).not.toBe(boundaryOf(labelled))
  })

  test('is a Blob, and any other form stays FormData', () => {
    const encode = encoderFor({ openapi: '3.1.0', paths: { '/': { post: multipart() } } })
    expect(encode('POST /', { body: { a: {} } }).body).toBeInstanceOf(Blob)
    expect(encode('POST /', { body: { a: new File([], '') } }).body).toBeInstanceOf(FormData)
  })

  test.each([
    ['application/json', undefined, '{"a":1}', 'name="f"\r\n\r\n{"a":1}'],
    ['application/geo+json', undefined, '[]', 'name="f"\r\n\r\n[]'],
    [
      'application/json',
      'application/json',
      '[]',
      'name="f"\r\nContent-Type: application/json\r\n\r\n[]',
    ],
    [
      'application/json',
      undefined,
      new Blob(['[]']),
      'filename="blob"\r\nContent-Type: application/json',
    ],
    ['image/png', undefined, 'png', 'filename="blob"\r\nContent-Type: image/png'],
  ])('a string of %s, encoded as %s, takes %p', async (contentMediaType, contentType, f, wire) => {
    const schema = { properties: { f: { type: 'string', contentMediaType } } }
    await call(multipart({ schema, encoding: { f: { contentType } } }), { body: { f } })
    expect(server.last.body).toMatch(wire)
  })
})

describe.each([
  ['no contentType', {}],
  ['a contentType', { encoding: { file: { contentType: 'image/png' } } }],
])('a part with %s has the name and the bytes', (title, media) => {
  test.each([
    ['a Buffer', Object.assign(Buffer.from('hi'), { name: 'a.png' })],
    ['a File with a uri', Object.assign(new File(['hi'], 'a.png'), { uri: 'blob:preview' })],
    ['a File with a toJSON', Object.assign(new File(['hi'], 'a.png'), { toJSON: () => 1 })],
  ])('of %s', async (name, file) => {
    await call(bodyAs('multipart/form-data', media), { body: { file } })
    const part = (await new Response(server.last.bytes, server.last).formData()).get('file')
    const type = media.encoding ? 'image/png' : 'application/octet-stream'
    expect([part.name, part.type, await part.text()]).toEqual(['a.png', type, 'hi'])
  })
})

test("an operation that lists only a 204 needs 'text' for the text of a 200", async () => {
  server.answer(reply(200, 'Restarted', { 'content-type': 'text/plain' }))
  const operation = { responses: { 204: {} } }
  expect((await rejection(call(operation))).kind).toBe('parse')
  const init = { responseType: 'text', headers: { accept: 'text/plain' } }
  expect([await call(operation, init), server.last.headers.accept]).toEqual([
    'Restarted',
    'text/plain',
  ])
})

import { Readable } from 'node:stream'
import vm from 'node:vm'
import { createFetcher } from '../../src'
import { rejection, streamOf } from '../support/async'
import { useServer } from '../support/server'

const server = useServer()
const send = async (body, request = {}) => {
  await createFetcher({ base: server.base, request, buildBody: () => body })()
  return { ...server.last, type: server.last.headers['content-type'] }
}
const labelled = (type) => ({ headers: { 'Content-Type': type } })
const readForm = ({ bytes, type }) => new Response(bytes, labelled(type)).formData()

test('with no body the method is GET, and there is no content type', async () => {
  expect(await send(undefined)).toMatchObject({ method: 'GET', type: undefined })
  expect(await send(undefined, { body: null })).toMatchObject({ method: 'GET', type: undefined })
  expect(await send(undefined, { method: 'POST' })).toMatchObject({ body: '', type: undefined })
})

test('the method is upper-cased', async () => {
  expect(await send({}, { method: 'patch' })).toMatchObject({ method: 'PATCH' })
})

test('a body in the request is sent where no builder gives one', async () => {
  expect(await send(undefined, { body: 'a' })).toMatchObject({ method: 'POST', body: 'a' })
})

class Point {
  x = 1
}
class Money {
  [Symbol.toStringTag] = 'Money'
  toJSON = () => '1.50'
}

test.each([
  [{ a: [1] }, '{"a":[1]}'],
  [[1], '[1]'],
  [new Point(), '{"x":1}'],
  [new Money(), '"1.50"'],
  [new Date(0), '"1970-01-01T00:00:00.000Z"'],
  [{ stream: true, append: 1, byteLength: 2 }, '{"stream":true,"append":1,"byteLength":2}'],
  [0, '0'],
  [false, 'false'],
  [null, 'null'],
])('%p is posted as JSON', async (value, body) => {
  expect(await send(value)).toMatchObject({ method: 'POST', body, type: 'application/json' })
})

test.each(['application/merge-patch+json', 'application/json;odata=verbose'])(
  'JSON keeps the content type %s',
  async (type) => {
    expect(await send({ a: 1 }, labelled(type))).toMatchObject({ body: '{"a":1}', type })
  },
)

const bytes = () => new Uint8Array([104, 105])

test.each([
  ['a string', () => 'hi', 'hi', 'text/plain;charset=UTF-8'],
  ['an empty string', () => '', '', 'text/plain;charset=UTF-8'],
  [
    'URLSearchParams',
    () => new URLSearchParams('a=1'),
    'a=1',
    'application/x-www-form-urlencoded;charset=UTF-8',
  ],
  ['a Blob', () => new Blob(['hi'], { type: 'a/b' }), 'hi', 'a/b'],
  ['a File', () => new File(['hi'], 'f', { type: 'a/b' }), 'hi', 'a/b'],
  ['a typed array', bytes, 'hi', undefined],
  ['an ArrayBuffer', () => bytes().buffer, 'hi', undefined],
  ['a DataView', () => new DataView(bytes().buffer, 1), 'i', undefined],
  ['a Buffer', () => Buffer.from('hi'), 'hi', undefined],
  ["another realm's buffer", () => vm.runInNewContext('Uint8Array.of(104).buffer'), 'h', undefined],
  ['a web stream', () => streamOf('h', 'i'), 'hi', undefined],
  ['a Node stream', () => Readable.from([bytes()]), 'hi', undefined],
])('%s passes through', async (name, make, body, type) => {
  expect(await send(make())).toMatchObject({ method: 'POST', body, type })
})

test('FormData drops a preset content type, and so gets its boundary', async () => {
  const form = new FormData()
  form.append('a', '1')
  expect([...(await readForm(await send(form, labelled('application/json'))))]).toEqual([
    ['a', '1'],
  ])
})

test('a record is URL-encoded under that content type', async () => {
  const type = 'Application/X-WWW-Form-URLEncoded; charset=utf-8'
  expect(await send({ a: [1, 'b c'], d: { e: 0 }, f: null }, labelled(type))).toMatchObject({
    body: 'a=1&a=b+c&d%5Be%5D=0',
    type,
  })
})

test('a record is multipart under that content type, with files kept as files', async () => {
  const record = { tags: ['a', 'b'], meta: { size: 2 }, files: [new File(['hi'], 'hi.txt')] }
  const form = await readForm(await send(record, labelled('multipart/form-data')))
  expect([form.getAll('tags'), form.get('meta[size]')]).toEqual([['a', 'b'], '2'])
  expect([form.get('files').name, await form.get('files').text()]).toEqual(['hi.txt', 'hi'])
})

test('a value that JSON cannot hold is an error, and nothing is sent', async () => {
  const loop = {}
  loop.self = loop
  expect((await rejection(send(loop))).message).toMatch('circular')
  expect((await rejection(send({ id: 1n }))).message).toMatch('BigInt')
  expect(server.requests).toEqual([])
})

test('outside Expo, what only has the members of a Blob is refused, as fetch would send its text', async () => {
  class Lookalike {
    get size() {
      return 0
    }
    arrayBuffer() {}
  }
  for (const body of [new Lookalike(), { file: new Lookalike() }]) {
    expect((await rejection(send(body))).message).toMatch('cannot be Object (Lookalike)')
  }
})

test("what passes for Expo's file is refused by a fetch that would send its text", async () => {
  const file = { uri: 'file:///a.txt', arrayBuffer() {}, bytes() {}, toJSON: () => 'a.txt' }
  const messages = [await rejection(send(file)), await rejection(send({ file }))].map(String)
  expect([messages, server.requests]).toEqual([
    ['body', 'file'].map((name) => expect.stringMatching(`TypeError: ${name} cannot be .* Expo`)),
    [],
  ])
})

test('a value with an address, a toJSON and bytes as data is still JSON', async () => {
  await send({ uri: 'a', bytes: 2, arrayBuffer() {}, toJSON: () => 'a' })
  expect(server.last.body).toBe('"a"')
})

class Scan extends File {
  toJSON() {
    return { a: 1 }
  }
}

describe.each([
  ['a uri', () => Object.assign(new File(['hi'], 'a.txt'), { uri: 'blob:preview' })],
  ['a toJSON', () => Object.assign(new File(['hi'], 'a.txt'), { toJSON: () => ({ a: 1 }) })],
  ['an addListener', () => Object.assign(new File(['hi'], 'a.txt'), { addListener() {} })],
  ['a toJSON from its class', () => new Scan(['hi'], 'a.txt')],
])('a real File with %s goes as its bytes', (name, createFile) => {
  const formWith = (file) => {
    const form = new FormData()
    form.append('file', file)
    return form
  }

  test('as the body', async () => {
    expect((await send(createFile())).body).toBe('hi')
  })

  test.each([
    ['as a field', (file) => send({ file })],
    ['in a list', (file) => send({ at: new Date(0), file: [file] })],
    ['under the multipart type', (file) => send({ file }, labelled('multipart/form-data'))],
    ['in a FormData', (file) => send(formWith(file))],
  ])('%s', async (way, sendFile) => {
    const file = (await readForm(await sendFile(createFile()))).get('file')
    expect([file.name, await file.text()]).toEqual(['a.txt', 'hi'])
  })
})

test.each([
  ['application/json', 'JSON body[file] cannot be File'],
  ['application/x-www-form-urlencoded', 'file cannot be File'],
])('under %s, a File is refused though it has toJSON', async (type, message) => {
  const sending = send({ file: new Scan(['hi'], 'a.txt') }, labelled(type))
  await expect(sending).rejects.toEqual(TypeError(message))
})

import { createFetcher } from '../../src/mini'
import { rejection } from '../support/async'
import { useServer } from '../support/server'

const server = useServer()
const urlencoded = 'application/x-www-form-urlencoded'
const scan = new File(['a'], 'a.png')
const send = (body, type) =>
  createFetcher({
    base: server.base,
    request: { headers: { 'content-type': type } },
    buildBody: () => body,
  })()

test.each([urlencoded, 'Application/X-WWW-Form-URLEncoded; charset=UTF-8'])(
  'an object under %s is a flat form',
  async (type) => {
    await send({ name: 'a b&c', tags: [1, null, 2], none: undefined, site: new URL('a:b') }, type)
    expect(server.last).toMatchObject({
      body: 'name=a+b%26c&tags=1&tags=2&site=a%3Ab',
      headers: { 'content-type': type },
    })
  },
)

test.each([
  [{ title: 'a', scan }, undefined, 'scan needs FormData'],
  [{ scans: ['a', null, scan] }, undefined, 'scans needs FormData'],
  [{ scan: new Blob([]) }, 'multipart/form-data', 'scan needs FormData'],
  [{ scan }, urlencoded, 'scan needs FormData'],
  [[scan], undefined, 'body needs FormData'],
  [{ address: { city: 'a' } }, urlencoded, 'address needs JSON'],
  [{ rows: [{ id: 1 }] }, urlencoded, 'rows needs JSON'],
])('%j under %s is refused: %s', async (body, type, message) => {
  expect([await rejection(send(body, type)), server.requests]).toEqual([TypeError(message), []])
})

test("an object's toJSON may leave its file out", async () => {
  await send({ scan, toJSON: () => ({ name: scan.name }) })
  expect(server.last.body).toBe('{"name":"a.png"}')
})

test('an instance that only has an arrayBuffer is JSON, as the body and as a field', async () => {
  class Note {
    bytes = 2
    arrayBuffer() {}
  }
  const described = Object.assign(new Note(), { toJSON: () => 'a note' })
  for (const body of [described, new Note(), { described }]) await send(body)
  expect(server.requests.map(({ body }) => body)).toEqual([
    '"a note"',
    '{"bytes":2}',
    '{"described":"a note"}',
  ])
})

test.each([
  [(user) => ({ data: { attributes: { ...user } } }), undefined, 'the request is in the body'],
  [(user) => user, urlencoded, 'the request is in the body'],
])('buildBody: %s under %s says what it refuses', async (buildBody, type, message) => {
  const request = { headers: { authorization: 'secret', 'content-type': type } }
  const call = createFetcher({ base: server.base, request, buildBody })
  expect([await rejection(call()), server.requests]).toEqual([TypeError(message), []])
})

test('a builder may still write its headers as JSON', async () => {
  const buildBody = ({ headers }) => ({ signed: JSON.stringify(headers) })
  await createFetcher({ base: server.base, request: { headers: { a: 'b' } }, buildBody })()
  expect(JSON.parse(server.last.body)).toEqual({ signed: '{"a":"b"}' })
})

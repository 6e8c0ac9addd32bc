import { createFactory } from '../../src'
import { rejection } from '../support/async'
import { hang, json, reply, useServer } from '../support/server'

const server = useServer()
const make = (options) => createFactory({ base: server.base, ...options })

describe('request', () => {
  const request = { method: 'PUT', headers: { Authorization: 'Bearer t', 'X-A': '1', 'X-B': '1' } }

  test('merges by header name, and undefined removes one', async () => {
    const headers = { 'x-a': '2', 'x-b': undefined }
    await make({ request })({ request: { method: 'DELETE', headers } })()
    expect(server.last).toMatchObject({
      method: 'DELETE',
      headers: { authorization: 'Bearer t', 'x-a': '2' },
    })
    expect(server.last.headers).not.toHaveProperty('x-b')
  })

  test('an option or a key that is undefined changes nothing', async () => {
    await make({ request })({ base: undefined, request: { method: undefined } })()
    expect(server.last.method).toBe('PUT')
  })
})

describe('filterResponse', () => {
  const open = ({ data }) => data

  test("the shared one runs first, and the endpoint's gets its result", async () => {
    server.answer(json({ data: 2 }, 200, { 'x-total': '9' }))
    const seen = (data, args, { headers }) => [data, args, headers.get('x-total')]
    const endpoint = make({ filterResponse: async (...all) => seen(...all) })
    expect(await endpoint({ filterResponse: seen })('a')).toEqual([
      [{ data: 2 }, ['a'], '9'],
      ['a'],
      '9',
    ])
  })

  test("an empty body passes the shared one by, but not the endpoint's", async () => {
    server.answer(reply(204))
    const endpoint = make({ filterResponse: open }).extend({ filterResponse: open })
    expect(await endpoint()()).toBeUndefined()
    expect(await endpoint({ filterResponse: (data) => [data] })()).toEqual([undefined])
  })

  test.each([
    ['text', '{"data":1}'],
    ['blob', expect.objectContaining({ size: 10 })],
    [({ status }) => status, 200],
  ])('so does a body that is read as %s', async (responseType, result) => {
    server.answer(json({ data: 1 }))
    expect(await make({ filterResponse: open })({ responseType })()).toEqual(result)
    const endpoint = make({ filterResponse: open, responseType })
    expect([await endpoint()(), await endpoint({ responseType: 'json' })()]).toEqual([result, 1])
  })

  test.each([null, 0, ''])('the JSON value %j is no empty body', async (value) => {
    server.answer(json(value))
    expect(await make({ filterResponse: (data) => [data] })()()).toEqual([value])
  })
})

test("each other option of the endpoint's replaces the shared one", async () => {
  const never = () => Promise.reject(new Error('replaced'))
  const endpoint = make({
    base: '/a',
    fetch: never,
    isResponseOK: never,
    errorHandler: false,
    timeout: 0,
  })
  expect(await endpoint()()).toBeNull()
  const own = { base: server.base, fetch, isResponseOK: () => false, timeout: Infinity }
  const errorHandler = (error, args, resolve) => resolve(error.kind)
  expect(await endpoint({ ...own, errorHandler })()).toBe('http')
})

test('a shared errorHandler and timeout reach each endpoint', async () => {
  server.answer(hang)
  const errorHandler = (error, args, resolve) => resolve([error.kind, args])
  expect(await make({ timeout: 20, errorHandler })()(1)).toEqual(['timeout', [1]])
})

test('extend follows the same rules, and leaves its factory alone', async () => {
  const endpoint = make({ request: { headers: { a: '1' } }, filterResponse: ({ data }) => data })
  const admin = endpoint.extend({
    base: `${server.base}/admin`,
    request: { headers: { b: '2' } },
    filterResponse: ({ rows }) => rows,
  })
  server.answer(json({ data: { rows: [1] } }))
  expect(await admin({ filterResponse: (rows) => rows.length })()).toBe(1)
  expect(server.last).toMatchObject({ url: '/admin', headers: { a: '1', b: '2' } })
  expect(await endpoint()()).toEqual({ rows: [1] })
  expect([server.last.url, server.last.headers.b]).toEqual(['/', undefined])
})

test('what a shared filter throws is the error', async () => {
  expect(await rejection(make({ filterResponse: () => Promise.reject('mine') })()())).toBe('mine')
})

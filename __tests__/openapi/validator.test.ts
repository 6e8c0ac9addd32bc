// A real validating server takes each call. It is lenient about lists, so the wire is asserted too.
import { once } from 'node:events'
import express from 'express'
import { middleware } from 'express-openapi-validator'
import { createRestFetcher } from '../../src'
import { loadDocument } from '../../src/cli/load'
import { encoderFor, everyStyle } from './generate'

/**
 * The validator parses no object in a path or a header, and ignores a form's `encoding`. It gets
 * those as text, and the tests assert that text.
 */
function asTheValidatorReads() {
  const document = JSON.parse(JSON.stringify(loadDocument(everyStyle)))
  const text = { type: 'string' }
  for (const { get } of Object.values(document.paths)) {
    for (const parameter of get?.parameters ?? []) {
      if (parameter.in === 'query') continue
      if (parameter.content || parameter.schema.$ref || parameter.style) {
        Object.assign(parameter, { content: undefined, schema: text })
      } else parameter.style = 'simple'
    }
  }
  const [form, multipart] = ['/form', '/multipart'].map(
    (path) => Object.values(document.paths[path].post.requestBody.content)[0].schema.properties,
  )
  Object.assign(form, { ids: text, plain: text })
  // It looks for JSON parts behind no reference.
  multipart.point = document.components.schemas.Point
  return JSON.parse(JSON.stringify(document))
}

let server, api, seen
beforeAll(async () => {
  const verify = (request, response, bytes) => (request.wire = bytes.toString())
  const app = express()
    .set('query parser', 'extended')
    .use(express.json({ type: ['json', '+json'], strict: false, verify }))
    .use(express.urlencoded({ extended: true, verify }))
    .use(express.text({ type: ['text/*', 'application/octet-stream'], verify }))
    .use(middleware({ apiSpec: asTheValidatorReads(), validateRequests: { coerceTypes: true } }))
    .use((request, response) => {
      const { originalUrl: url, query, headers, body, files, wire, openapi } = request
      seen = { url, params: openapi.pathParams, query, headers, body, files, wire }
      const type = { '/bytes': 'application/pdf', '/text': 'text/html' }[url]
      return type ? response.type(type).end('content') : response.json({})
    })
  server = app.listen(0, '127.0.0.1')
  await once(server, 'listening')
  const base = `http://127.0.0.1:${server.address().port}`
  api = createRestFetcher({ base, encode: encoderFor(everyStyle) })
})
afterAll(() => (server.closeAllConnections(), server.close()))

const list = ['a', 'b']
const point = { x: 1, label: 'c' }

test('path styles', async () => {
  const params = { list, object: point, exploded: point }
  await api('GET /simple/{list}/{object}/{exploded}', { params })
  expect(seen).toMatchObject({ url: '/simple/a,b/x,1,label,c/x=1,label=c', params: { list } })
  await api('GET /label/{one}/{list}/matrix/{two}/{items}', {
    params: { one: 'a', list, two: 'b', items: list },
  })
  expect(seen.url).toBe('/label/.a/.a.b/matrix/;two=b/;items=a,b')
})

test('query styles, mixed in one operation', async () => {
  const lists = { repeated: list, commas: list, spaces: list, pipes: list }
  const query = { ...lists, point, deep: point, path: '/a/b', filter: point }
  await api('GET /query', { query })
  expect(seen.query).toEqual(query)
  expect(seen.url.slice('/query?'.length).split('&')).toEqual([
    ...['repeated=a', 'repeated=b', 'commas=a,b', 'spaces=a%20b', 'pipes=a%7Cb', 'x=1', 'label=c'],
    ...['deep%5Bx%5D=1', 'deep%5Blabel%5D=c', 'path=/a/b'],
    'filter=%7B%22x%22%3A1%2C%22label%22%3A%22c%22%7D',
  ])
})

test('header styles', async () => {
  await api('GET /headers', { headers: { 'X-List': list, 'X-Point': point, 'X-Filter': point } })
  expect(seen.headers).toMatchObject({
    'x-list': list,
    'x-point': 'x=1,label=c',
    'x-filter': JSON.stringify(point),
  })
})

test.each([
  ['PATCH /json', point, 'application/merge-patch+json', '{"x":1,"label":"c"}'],
  ['PUT /json', 'a', 'application/json', '"a"'],
  ['POST /either', point, 'application/json', '{"x":1,"label":"c"}'],
  ['POST /either', 'a', 'text/plain', 'a'],
])('%s with %j', async (route, body, type, wire) => {
  await api(route, { body })
  expect(seen).toMatchObject({ body, wire, headers: { 'content-type': type } })
})

test('an urlencoded form', async () => {
  const body = { name: 'é &', tags: list, ids: list, deep: point, plain: point }
  await api('POST /form', { body })
  expect(seen.body).toEqual({ ...body, ids: 'a,b', plain: JSON.stringify(point) })
  expect(decodeURIComponent(seen.wire)).toBe(
    'name=é &&tags=a&tags=b&ids=a,b&deep[x]=1&deep[label]=c&plain={"x":1,"label":"c"}',
  )
})

test('a multipart form, also where it is one type of several', async () => {
  const fields = { name: 'é', tags: list, point, csv: 'a,b' }
  const photo = new File(['png'], 'a.png')
  await api('POST /multipart', { body: { ...fields, photo } })
  expect(seen).toMatchObject({
    body: fields,
    files: [{ originalname: 'a.png', mimetype: 'image/png' }],
  })
  await api('POST /either', { body: { photo } })
  expect(seen.files).toMatchObject([{ fieldname: 'photo', size: 3 }])
})

test('bytes and text, both ways', async () => {
  expect(await (await api('PUT /bytes', { body: Buffer.from('a') })).text()).toBe('content')
  expect(seen).toMatchObject({ wire: 'a', headers: { 'content-type': 'application/octet-stream' } })
  expect(await api('POST /text', { body: '# a' })).toBe('content')
  expect(seen).toMatchObject({ wire: '# a', headers: { 'content-type': 'text/markdown' } })
})

test('the server does refuse a call that is encoded the plain way', async () => {
  const { status } = await api.safe('PATCH /json', {
    body: point,
    headers: { 'content-type': 'application/json' },
  })
  expect(status).toBe(415)
})

import { writeModule } from '../../src/cli/write-module'
import { rejection } from '../support/async'
import { reply, useServer } from '../support/server'
import { exportsFor } from './generate'

const server = useServer()
const clientOf = (paths, options) =>
  exportsFor({ openapi: '3.2.0', paths }).createAPI({ base: server.base, ...options })

test("OpenAPI 3.2's methods are routes, and are encoded like the others", async () => {
  const operation = { requestBody: { content: { 'application/x-www-form-urlencoded': {} } } }
  const api = clientOf({ '/a': { query: operation, additionalOperations: { PURGE: operation } } })
  for (const route of ['QUERY /a', 'PURGE /a']) await api(route, { body: { a: 1 } })
  expect(server.requests).toMatchObject([
    { method: 'QUERY', body: 'a=1' },
    { method: 'PURGE', body: 'a=1' },
  ])
})

test('a parameter in querystring is warned of, and its text is sent as it is', async () => {
  const paths = { '/a': { get: { parameters: [{ name: 'all', in: 'querystring' }] } } }
  expect(writeModule({ openapi: '3.2.0', paths }, true).warnings).toEqual([
    expect.stringMatching('GET /a has a parameter in querystring'),
  ])
  await clientOf(paths)('GET /a', { query: '%7B%7D' })
  expect(server.last.url).toBe('/a?%7B%7D')
})

test('a parameter in a place that OpenAPI 3 does not have is warned of', () => {
  const paths = { '/a': { put: { parameters: [{ name: 'pet', in: 'body' }] } } }
  expect(writeModule({ openapi: '3.0.3', paths }, true).warnings).toEqual([
    expect.stringMatching('PUT /a has pet in body'),
  ])
})

test.each([
  ['/clients/{id}/roles/{id}', 'has id more than once'],
  ['/clients/:id/{id}', 'has id more than once'],
  ['/{name=shelves/*}/{id}', 'has {name=shelves/*}, which no param can fill'],
  ['/a/{}', 'has {}, which no param can fill'],
])('a call of %s is refused, and the others work', async (path, message) => {
  const api = clientOf({ [path]: { delete: {} }, '/clients/{id}?again={id}': { delete: {} } })
  const error = await rejection(api(`DELETE ${path}`, { params: { id: 1 } }))
  expect([error.name, error.message]).toEqual(['TypeError', expect.stringContaining(message)])
  await api('DELETE /clients/{id}?again={id}', { params: { id: 1 } })
  expect(server.requests.map(({ url }) => url)).toEqual(['/clients/1?again=1'])
})

test('with errorHandler: false, a failed call gives null', async () => {
  server.answer(reply(500))
  expect(await clientOf({ '/a': { get: {} } }, { errorHandler: false })('GET /a')).toBeNull()
})

// Each row gives what an operation lists, its result's type, and what a call reads from a server.
import { rejection } from '../support/async'
import { json, reply, useServer } from '../support/server'
import { exportsFor, typeScriptFor } from './generate'

const server = useServer()

const listing = (type, schema) => ({ content: { [type]: { schema } } })
const asJSON = (schema) => listing('application/json', schema)
const [binary, string] = [{ type: 'string', format: 'binary' }, { type: 'string' }]
const [count, problem] = [asJSON({ type: 'integer' }), asJSON({ const: false })]
const allBinary = {
  content: Object.fromEntries(
    ['text/plain', 'application/json', 'text/json'].map((type) => [type, { schema: binary }]),
  ),
}
const labelled = (type, body, status = 200) => reply(status, body, { 'content-type': type })
const bare = (text) => labelled('application/json', text)
const pdf = labelled('application/pdf', '%PDF')
const file = (text) => ({ file: text })

const documentOf = (responses, method = 'get') => ({
  openapi: '3.1.0',
  paths: { '/a': { [method]: { responses } } },
})
const call = (responses) =>
  exportsFor(documentOf(responses)).createAPI({ base: server.base })('GET /a')
const typeOf = (...args) => /^ {4}response: (.*);$/m.exec(typeScriptFor(documentOf(...args)))[1]

test.each([
  [{ 200: asJSON(binary) }, 'Blob', bare('{"a":1}'), file('{"a":1}')],
  [{ 200: listing('*/*', binary) }, 'Blob', labelled('text/csv', 'a'), file('a')],
  [{ 200: listing('*/*', { ...string, format: 'byte' }) }, 'Blob', pdf, file('%PDF')],
  [{ 200: listing('text/csv', binary) }, 'Blob', labelled('text/csv', 'a'), file('a')],
  [{ 200: allBinary }, 'Blob', bare('1'), file('1')],
  [{ 200: allBinary, 204: {} }, 'Blob | undefined', labelled('text/html', '', 204), undefined],
  [{ 200: count, 201: allBinary }, 'number | Blob', labelled('text/csv', '', 201), file('')],
  [{ 200: count, 201: allBinary }, 'number | Blob', json(1), 1],
  [{ 200: {} }, 'unknown', json([1]), [1]],
  [{ 200: count, 202: {} }, 'unknown', labelled('text/plain', 'Queued', 202), 'Queued'],
  [{ 204: {}, 205: count }, 'undefined', reply(205), undefined],
  [{ default: count }, 'number', json(1), 1],
  [{ 404: problem, default: allBinary }, 'Blob', pdf, file('%PDF')],
  [{ 200: count, default: problem }, 'number', json(1), 1],
  [{ 200: count, 303: listing('application/pdf') }, 'number | Blob', pdf, file('%PDF')],
  [{ 200: count, 302: allBinary }, 'number | Blob', labelled('text/csv', 'a'), file('a')],
  [{ 200: count, 302: allBinary }, 'number | Blob', json(1), 1],
  [{ 307: allBinary, default: problem }, 'Blob', bare('1'), file('1')],
  [{ 200: count, 301: problem, 304: problem }, 'number', json(1), 1],
  [{ 200: count, 307: listing('application/pdf') }, 'number | Blob', pdf, file('%PDF')],
  [{ 302: listing('text/html', string) }, 'unknown', pdf, file('%PDF')],
  [{ 307: asJSON({}) }, 'unknown', pdf, file('%PDF')],
  [{ 200: count, 302: listing('text/html', string) }, 'number', json(1), 1],
  [
    { 200: listing('text/csv'), 204: {} },
    'string | undefined',
    labelled('application/vnd.ms-excel', 'a'),
    'a',
  ],
  [{ 200: listing('text/plain'), 204: {} }, 'string | undefined', bare('1'), '1'],
  [{ 200: listing('text/plain'), 204: {} }, 'string | undefined', reply(204), undefined],
  [{ 302: {}, default: problem }, 'unknown', pdf, file('%PDF')],
  [{ 200: asJSON(string) }, 'string', bare('1.10'), '1.10'],
  [{ 200: asJSON(string) }, 'string', bare('"1.10"'), '1.10'],
  [{ 200: asJSON(string) }, 'string', bare('null'), 'null'],
  [{ 200: asJSON(string) }, 'string', bare('OK'), 'OK'],
  [{ 200: asJSON(string) }, 'string', bare(''), ''],
  [{ 200: asJSON(string) }, 'string', labelled('text/plain', '"a"'), '"a"'],
  [{ 200: listing('*/*', string) }, 'string', labelled('application/xml', '<é/>'), '<é/>'],
  [{ 200: asJSON({ ...string, nullable: true }) }, 'string | null', bare('null'), null],
  [{ 200: asJSON(string), 204: {} }, 'string | undefined', bare('true'), 'true'],
  [{ 200: asJSON(string), 204: {} }, 'string | undefined', reply(204), undefined],
  [{ 200: asJSON({ type: ['string', 'number'] }) }, 'string | number', bare('1.10'), 1.1],
])('%j is %s (%#)', async (responses, type, answer, expected) => {
  server.answer(answer)
  const result = await call(responses)
  const read = result instanceof Blob ? file(await result.text()) : result
  expect([typeOf(responses), read]).toEqual([type, expected])
})

test('a file that is listed as a string is refused, and not mangled', async () => {
  server.answer(labelled('image/png', Buffer.from([0x89, 0x50])))
  const error = await rejection(call({ 200: asJSON(string) }))
  expect([error.kind, error.message]).toEqual(['parse', expect.stringMatching("'blob'")])
})

test.each([
  [{ 200: count, 302: {} }, 'application/json'],
  [{ 200: count, 307: {} }, 'application/json'],
  [{ 200: count, 301: {}, 304: {} }, '*/*'],
  [{ 200: allBinary, 302: {} }, '*/*'],
])('%j is asked for with %s', async (responses, accept) => {
  await call(responses)
  expect(server.last.headers.accept).toBe(accept)
})

test('a HEAD has no body, whatever it lists', () => {
  expect(typeOf({ 200: count }, 'head')).toBe('undefined')
})

test('a reference starts at the $id above it, or else at the document', () => {
  const properties = {
    own: { $ref: '#/$defs/Own' },
    shared: { $ref: '#/components/schemas/\u2e2fShared' },
  }
  const schema = { $id: 'https://a.test/a', properties, $defs: { Own: { type: 'boolean' } } }
  const components = { schemas: { '\u2e2fShared': string } }
  const text = typeScriptFor({ ...documentOf({ 200: asJSON(schema) }), components })
  expect(text).toMatch(/own\?: (boolean|Own);\s+shared\?: Shared;/)
})

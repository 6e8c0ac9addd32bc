// A PATCH that takes several kinds of patch, all with the schema of an object, as in Kubernetes.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { createRestFetcher } from '../../src'
import { compile } from '../support/compiler'
import { useServer } from '../support/server'
import { encoderFor } from './generate'
import { typesFor } from './manual'

const server = useServer()
const [jsonPatch, merge, strategic, apply, plain] = [
  'json-patch+json',
  'merge-patch+json',
  'strategic-merge-patch+json',
  'apply-patch+yaml',
  'json',
].map((subtype) => `application/${subtype}`)
const object = { spec: { replicas: 2 } }
const list = [{ op: 'replace', path: '/spec/replicas', value: 2 }]

function pathTaking(types, schema = { type: 'object' }) {
  const content = Object.fromEntries(types.map((type) => [type, { schema }]))
  const responses = { 204: { description: '' } }
  return { patch: { requestBody: { required: true, content }, responses } }
}
const documentOf = (paths) => ({ openapi: '3.0.3', info: { title: '', version: '' }, paths })

async function typeSent(types, body, headers?) {
  const encode = encoderFor(documentOf({ '/a': pathTaking(types) }))
  await createRestFetcher({ base: server.base, encode })('PATCH /a', { body, headers })
  expect(JSON.parse(server.last.body)).toEqual(body)
  return server.last.headers['content-type']
}

test.each([
  [[jsonPatch, merge, strategic, apply], merge, jsonPatch],
  [[apply, jsonPatch, merge, strategic], merge, jsonPatch],
  [[merge, jsonPatch], merge, jsonPatch],
  [[jsonPatch, strategic], strategic, jsonPatch],
  [[jsonPatch, merge, plain], plain, plain],
  [[jsonPatch], jsonPatch, jsonPatch],
  [[merge, apply], merge, merge],
])('of %j, an object goes as %s and a list as %s', async (types, ...expected) => {
  expect([await typeSent(types, object), await typeSent(types, list)]).toEqual(expected)
})

test.each([strategic, jsonPatch])("a call's own content type of %s wins", async (type) => {
  const headers = { 'Content-Type': type }
  expect(await typeSent([jsonPatch, merge, strategic], object, headers)).toBe(type)
})

test('an object and a list of operations both compile, unless the list would go as plain JSON', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
  const paths = {
    '/a': pathTaking([jsonPatch, merge, strategic]),
    '/plain': pathTaking([jsonPatch, plain]),
    '/own': pathTaking([jsonPatch], { type: 'array', items: { type: 'string' } }),
  }
  writeFileSync(path.join(folder, 'api.json'), JSON.stringify(documentOf(paths)))
  const program = `${await typesFor(path.join(folder, 'api.json'))}
    import { createRestFetcher, type FromOpenAPI } from 'thunkfetch'
    const api = createRestFetcher<FromOpenAPI<paths>>()
    api('PATCH /a', { body: ${JSON.stringify(object)} })
    api('PATCH /a', { body: ${JSON.stringify(list)} })
    api('PATCH /a', { body: [{ op: 'remove', path: '/a' }, { op: 'move', from: '/a', path: '/b' }] })
    // @ts-expect-error
    api('PATCH /a', { body: [{ op: 'replase', path: '/a', value: 1 }] })
    // @ts-expect-error
    api('PATCH /plain', { body: ${JSON.stringify(list)} })
    // @ts-expect-error
    api('PATCH /own', { body: ${JSON.stringify(list)} })`
  rmSync(folder, { recursive: true })
  const file = path.join(__dirname, 'patch.program.ts')
  expect(compile([file], { [file]: program })).toEqual([])
}, 60_000)

describe.each(['multipart/form-data', 'application/x-www-form-urlencoded'])(
  'a form of %s',
  (type) => {
    const { patch } = pathTaking([type])
    const send = (method, body, headers?) =>
      createRestFetcher({
        base: server.base,
        encode: encoderFor(documentOf({ '/a': { patch, put: patch, post: patch } })),
      })(`${method} /a`, { body: { name: 'a', ...body }, headers })

    test.each([
      ['PATCH', { floor: null }],
      ['PUT', { floor: [] }],
    ])('cannot clear a field in a %s', async (method, body) => {
      await expect(send(method, body)).rejects.toThrow('floor cannot be cleared by a form')
      expect(server.requests).toEqual([])
    })

    test('leaves such a field out of a POST, or where the caller asks for the form', async () => {
      await send('POST', { floor: null })
      await send('PATCH', { floor: null }, { 'content-type': type })
      await send('PATCH', { floor: undefined })
      expect(server.requests.map(({ body }) => [/name/.test(body), /floor/.test(body)])).toEqual(
        Array(3).fill([true, false]),
      )
    })
  },
)

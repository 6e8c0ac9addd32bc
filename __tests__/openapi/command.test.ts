// The command, from the packed package.
import { spawnSync } from 'node:child_process'
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import YAML from 'yaml'
import { createRestFetcher } from '../../src'
import { compile } from '../support/compiler'
import { root } from '../support/root'
import { run } from '../support/process'
import { useServer } from '../support/server'
import { encoderFor, everyStyle } from './generate'
import { runManualCommand, typesFor } from './manual'

const server = useServer()
const project = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
const inProject = (name) => path.join(project, name)
const read = (name) => readFileSync(inProject(name), 'utf8')
const write = (name, content) => (writeFileSync(inProject(name), content), name)

beforeAll(async () => {
  // A copy with no scripts, as packing would rebuild the dist/ that other tests read.
  const copy = inProject('copy')
  cpSync(path.join(root, 'dist'), path.join(copy, 'dist'), { recursive: true })
  const manifest = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'))
  write('copy/package.json', JSON.stringify({ ...manifest, scripts: {} }))
  const tarball = (await run('npm', ['pack', '--silent'], { cwd: copy })).trim()
  write('package.json', '{ "type": "module" }')
  await run('npm', ['install', '--prefer-offline', '--no-audit', path.join(copy, tarball)], {
    cwd: project,
  })
}, 120_000)
afterAll(() => rmSync(project, { recursive: true }))

const thunkfetch = (...args) =>
  spawnSync(inProject('node_modules/.bin/thunkfetch'), args, { cwd: project, encoding: 'utf8' })
const generate = (file, ...more) => thunkfetch('openapi', file, '--output', 'encode.js', ...more)

const document = YAML.parse(readFileSync(everyStyle, 'utf8'))
const withOperation = (get, rest) =>
  JSON.stringify({ openapi: '3.1.0', paths: { '/a': { get } }, ...rest })

const old = '// Written by `thunkfetch openapi`. Once.\n'

function expectFailure(run, message) {
  write('encode.js', old)
  const { status, stdout, stderr } = run()
  expect([status, stdout, read('encode.js')]).toEqual([1, '', old])
  expect(stderr).toMatch(/^thunkfetch: .*\n$/)
  expect(stderr).toMatch(message)
  expect(readdirSync(project).filter((name) => name.endsWith('.tmp'))).toEqual([])
}

test('--help', async () => {
  expect(await run('npx', ['--no', '--', 'thunkfetch', '--help'], { cwd: project })).toMatch(
    'thunkfetch openapi DOCUMENT --output FILE',
  )
})

test('--version', () => {
  const { version } = JSON.parse(read('node_modules/thunkfetch/package.json'))
  expect(thunkfetch('--version')).toMatchObject({ status: 0, stdout: `${version}\n` })
})

test.each([
  [[], 'usage: thunkfetch openapi'],
  [['openapi', 'a.json'], 'usage: thunkfetch openapi'],
  [['openapi', 'a.json', '--ouput', 'a'], "Unknown option '--ouput'"],
  [['openapi', 'none.json', '-o', 'encode.js'], 'cannot read none.json: no such file'],
  [['openapi', 'a.json', '-o', 'encode.cjs'], 'the module is ESM: name a .mjs'],
  [['openapi', 'a.json', '-o', 'api.d.ts'], 'can hold only types'],
  [['openapi', 'https://', '-o', 'encode.js'], "the document's URL is not valid"],
])('%j fails in one line', (args, message) => expectFailure(() => thunkfetch(...args), message))

test.each([
  ['a.json', '{"openapi":\n\u001b[31m', 'a.json is not valid JSON'],
  ['a.json', '[]', 'is no OpenAPI document'],
  ['a.json', Buffer.from('{"é":1}', 'latin1'), 'save it as UTF-8'],
  ['a.json', Buffer.from('\ufeff{}', 'utf16le'), 'save it as UTF-8'],
  ['a.yaml', Buffer.from('openapi: 3.1.0', 'utf16le'), 'save it as UTF-8'],
  ['a.json', '{"swagger":"2.0"}', /is Swagger 2.0: .* swagger2openapi/],
  ['a.json', '{"openapi":"3.10.0"}', 'only 3.0, 3.1 and 3.2'],
  [
    'a.json',
    withOperation({ parameters: [{ $ref: 'b.json#/id' }] }),
    'get/parameters/0: $ref b.json#/id is in another file',
  ],
  ['a.json', '{"openapi":"3.1.0","paths":{"$ref":"./paths.yaml"}}', /another file: .* bundle/],
  ['a.json', withOperation({ responses: { $ref: 'b.json' } }), 'in another file'],
  [
    'a.json',
    withOperation({ responses: { default: { $ref: 'b.json' }, 200: {} } }),
    'get/responses/default: $ref b.json',
  ],
  [
    'a.json',
    withOperation(
      {},
      { components: { schemas: { A: { properties: { example: { $ref: 'https://a.test/b' } } } } } },
    ),
    '#/components/schemas/A/properties/example: $ref',
  ],
  ['a.json', withOperation({ requestBody: { $ref: '#/no' } }), 'points to nothing'],
  [
    'a.json',
    withOperation({ requestBody: { $ref: '#/a' } }, { a: { $ref: '#/a' } }),
    'leads back to itself',
  ],
  ['a.json', withOperation({ parameters: [{ in: 'query', style: 'tabs' }] }), 'the style tabs'],
  ['a.json', withOperation({ a: JSON.parse('['.repeat(300) + ']'.repeat(300)) }), 'depth limit'],
  ['a.yaml', 'openapi: 3.1.0', 'needs the package yaml'],
])('%s with %s fails in one line', (name, content, message) =>
  expectFailure(() => generate(write(name, content)), message),
)

test('the document is never overwritten', () =>
  expectFailure(
    () => thunkfetch('openapi', write('a.json', withOperation({})), '-o', './a.json'),
    'is the document itself',
  ))

test('nor is a file that the command did not write', () => {
  write('a.json', withOperation({}))
  const { status, stderr } = thunkfetch('openapi', 'a.json', '-o', write('types.ts', 'export {}\n'))
  expect([status, read('types.ts')]).toEqual([1, 'export {}\n'])
  expect(stderr).toMatch('types.ts was not written by this command')

  write('encode.js', `\ufeff/* eslint-disable */\r\n${old}`)
  expect([generate('a.json').status, read('encode.js')]).toEqual([
    0,
    expect.stringMatching('export const encode'),
  ])
})

test('data that looks like a reference is none', () => {
  const data = { $ref: 'b.json' }
  const schema = {
    properties: { $ref: { type: 'string' } },
    default: data,
    examples: [data],
    enum: [data],
  }
  const content = {
    'application/json': { schema, example: data, examples: { a: { value: data } } },
  }
  write('a.json', withOperation({ requestBody: { content }, 'x-samples': data }))
  expect(generate('a.json')).toMatchObject({ status: 0, stderr: '' })
})

test('each operation with a server of its own is named', () => {
  const servers = (url) => [{ url }]
  const paths = {
    '/a': { get: {}, put: { servers: servers('https://up.test') } },
    '/b': { servers: servers('/v2\n'), get: {} },
  }
  const { status, stderr } = generate(
    write('a.json', JSON.stringify({ openapi: '3.1.0', servers: servers('/'), paths })),
  )
  expect([status, ...stderr.trimEnd().split('\n')]).toEqual([
    0,
    expect.stringMatching('PUT /a has its own server, https://up.test: .* base'),
    expect.stringMatching('GET /b has its own server, /v2'),
  ])
})

test("an operation that repeats the document's server is not named", () => {
  const servers = (...urls) => urls.map((url) => ({ url }))
  const paths = {
    '/a': { servers: servers('https://a.test'), get: {} },
    '/b': { get: { servers: servers('https://up.test', 'https://a.test/') } },
    '/c': { servers: servers('https://a.test'), put: { servers: servers('https://up.test') } },
  }
  const document = {
    openapi: '3.1.0',
    servers: servers('https://a.test', 'https://up.test'),
    paths,
  }
  const { status, stderr } = generate(write('a.json', JSON.stringify(document)))
  expect([status, ...stderr.trimEnd().split('\n')]).toEqual([
    0,
    expect.stringMatching('PUT /c has its own server, https://up.test'),
  ])
})

test('a path that a call cannot fill as it means to is named, and the module is written', () => {
  const good = ['/a/{id}/{other}.json', '/b/{id}?again={id}&filter={"a":{"b":1}}', '/time/12:30:30']
  const bad = ['/clients/{id}/roles/{id}/{id}', '/c/:id/{id}', '/v1/{name=shelves/*}:get']
  const paths = Object.fromEntries([...good, ...bad].map((path) => [path, { get: {} }]))
  write('encode.js', old)
  const { status, stderr } = generate(write('a.json', JSON.stringify({ openapi: '3.1.0', paths })))
  expect([status, ...stderr.trimEnd().split('\n')]).toEqual([
    0,
    `thunkfetch: GET ${bad[0]} cannot be called, as its path has id more than once: correct it in the document`,
    `thunkfetch: GET ${bad[1]} cannot be called, as its path has id more than once: correct it in the document`,
    `thunkfetch: GET ${bad[2]} cannot be called, as its path has {name=shelves/*}, which no param can fill: correct it in the document`,
  ])
  expect(read('encode.js')).toMatch('export const encode')
})

test.each(['oneOf', 'anyOf', 'allOf'])('200 schemas that each name all others in %s', (keyword) => {
  const references = Array.from({ length: 200 }, (_, index) => ({ $ref: `#/schemas/${index}` }))
  const schemas = references.map((own) => ({ [keyword]: references.filter((one) => one !== own) }))
  const [schema] = references
  const types = ['application/json', 'application/x-www-form-urlencoded', 'multipart/form-data']
  const content = Object.fromEntries([...types, '*/*'].map((type) => [type, { schema }]))
  const operation = {
    parameters: ['query', 'header'].map((place) => ({ in: place, name: 'a', schema })),
    requestBody: { content },
    responses: { 200: { content } },
  }
  const text = withOperation(operation, { schemas })
  const run = thunkfetch('openapi', write('a.json', text), '--output', 'circular.ts')
  expect(run).toMatchObject({ status: 0, stderr: '' })
})

test('a circular schema works', () => {
  const tree = { anyOf: [{ $ref: '#/tree' }, { type: 'array', items: { $ref: '#/tree' } }] }
  const content = { 'application/x-www-form-urlencoded': { schema: { properties: { tree } } } }
  const text = withOperation(
    { parameters: [{ in: 'query', name: 'a', schema: tree }], requestBody: { content } },
    { tree },
  )
  const run = thunkfetch('openapi', write('a.json', text), '--output', 'circular.ts')
  expect(run).toMatchObject({ status: 0, stderr: '' })
})

test('--check writes nothing, and fails only when the file is stale', () => {
  write('a.json', JSON.stringify(document))
  expectFailure(() => generate('a.json', '--check'), 'encode.js is stale')
  generate('a.json')
  write('encode.js', read('encode.js').replaceAll('\n', '\r\n'))
  expect(generate('a.json', '--check').status).toBe(0)
})

test("a document's text stays text", async () => {
  const names = ['__proto__', 'constructor', '"});throw 1;//', '`${a}`\\', '*/\n\u2028']
  const route = `/a${names[2]}`
  const parameters = names.map((name) => ({
    name,
    in: 'query',
    content: { 'application/json': {} },
  }))
  const content = { [`a/b; c=${names[2]}`]: {} }
  const hostile = {
    openapi: '3.1.0',
    paths: { [route]: { post: { parameters, requestBody: { content } } } },
  }
  const query = Object.fromEntries(names.map((name) => [name, 'v']))
  await createRestFetcher({ base: server.base, encode: encoderFor(hostile) })(`POST ${route}`, {
    query,
    body: '',
  })
  expect([...new URL(server.last.url, server.base).searchParams]).toEqual(
    names.map((name) => [name, '"v"']),
  )
  expect(server.last.headers['content-type']).toBe(Object.keys(content)[0])
})

describe('with yaml installed', () => {
  beforeAll(() => symlinkSync(path.join(root, 'node_modules/yaml'), inProject('node_modules/yaml')))

  test('broken YAML fails in one line', () =>
    expectFailure(
      () => generate(write('a.yml', 'a: [\n: b:')),
      /a.yml is not valid YAML: .* line \d/,
    ))

  test.each([
    ['a.json', JSON.stringify(document, null, 2)],
    ['a.yaml', readFileSync(everyStyle, 'utf8')],
  ])('%s gives the same bytes with a mark and with CRLF', (name, text) => {
    const forms = [text, `\ufeff${text}`, text.replaceAll('\n', '\r\n')]
    const modules = forms.map(
      (form) => (write('encode.js', ''), generate(write(name, form)), read('encode.js')),
    )
    expect(new Set(modules).size).toBe(1)
    expect(modules[0]).toMatch('export const encode = ')
  })

  test('the module runs as JavaScript', async () => {
    generate(everyStyle)
    write(
      'main.js',
      `import { createAPI } from './encode.js'
      await createAPI({ base: '${server.base}' })('GET /query', { query: { commas: [1, 2] } })`,
    )
    await run(process.execPath, ['main.js'], { cwd: project })
    expect(server.last.url).toBe('/query?commas=1,2')
  })

  test('the module compiles as TypeScript, and so does its encode beside FromOpenAPI', async () => {
    const marked = {
      type: 'object',
      required: ['id', 'password', 'name'],
      properties: {
        id: { type: 'integer', readOnly: true },
        password: { type: 'string', writeOnly: true },
        name: { type: 'string' },
        role: { type: 'string', default: 'reader' },
        friends: { type: 'array', items: { $ref: '#/components/schemas/User' } },
      },
    }
    const content = { 'application/json': { schema: { $ref: '#/components/schemas/User' } } }
    const post = { requestBody: { content }, responses: { 200: { description: '', content } } }
    const file = { description: '', content: { 'application/octet-stream': {} } }
    const get = { responses: { 200: file, 202: { description: '' } } }
    const paths = { ...document.paths, '/users': { get, post } }
    const schemas = { ...document.components.schemas, User: marked }
    mkdirSync(inProject('src'))
    write('src/api.json', JSON.stringify({ ...document, paths, components: { schemas } }))
    await runManualCommand(inProject('src'))
    write('src/paths.ts', await typesFor(inProject('src/api.json')))
    write('src/main.ts', readFileSync(path.join(__dirname, 'every-style.client.ts'), 'utf8'))
    symlinkSync(path.join(root, 'node_modules/expect-type'), inProject('node_modules/expect-type'))
    expect(compile([inProject('src/main.ts')])).toEqual([])
  }, 60_000)
})

// The command, with a document that a server publishes.
import { execFile } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import YAML from 'yaml'
import { download } from '../../src/cli/download'
import { limits } from '../../src/cli/limits'
import { loadDocument } from '../../src/cli/load'
import { rejection } from '../support/async'
import { root } from '../support/root'
import { cut, drip, flood, hang, json, reply, startServer, useServer } from '../support/server'
import { everyStyle, github, moduleFor } from './generate'
import { runManualCommand, runManualScript } from './manual'

const server = useServer()
const folder = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
afterAll(() => rmSync(folder, { recursive: true }))

const output = path.join(folder, 'encode.js')
const old = '// Written by `thunkfetch openapi`. Once.\n'

function generate(url) {
  writeFileSync(output, old)
  const args = [path.join(root, 'dist/esm/cli/main.js'), 'openapi', url, '--output', output]
  return new Promise((resolve) =>
    execFile(process.execPath, args, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr, module: readFileSync(output, 'utf8') }),
    ),
  )
}

const withSecrets = (base) => `${base.replace('//', '//ada:secret@')}/api?key=secret#secret`

async function expectFailure(url, message) {
  const { stderr, ...rest } = await generate(url)
  expect(rest).toEqual({ status: 1, stdout: '', module: old })
  expect(stderr).toMatch(/^thunkfetch: .*\n$/)
  expect(stderr).toMatch(message)
  expect(stderr).not.toMatch(/ada|secret|key/)
}

const yaml = readFileSync(everyStyle, 'utf8')
const document = YAML.parse(yaml)
const html = { 'content-type': 'text/html' }

test.each([
  ['JSON', '/api-json', json(document)],
  ['YAML', '/schema/', reply(200, yaml, { 'content-type': 'application/vnd.oai.openapi' })],
  ['JSON under the label of HTML', '/api.php', reply(200, JSON.stringify(document), html)],
  ['gzip', '/api?format=yaml&a=b%20c', reply(200, gzipSync(yaml), { 'content-encoding': 'gzip' })],
])('%s gives the same module as the file', async (title, place, answer) => {
  server.answer(answer)
  expect(await generate(server.base + place)).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
    module: moduleFor(loadDocument(everyStyle)),
  })
  expect(server.requests.map(({ url }) => url)).toEqual([place])
  expect(server.last.headers).not.toHaveProperty('authorization')
})

test("GitHub's document arrives after a redirect, far within the size limit", async () => {
  const bytes = readFileSync(github)
  server.answer(reply(302, '', { location: '/moved' }), reply(200, bytes))
  expect((await generate(server.base)).module).toBe(moduleFor(loadDocument(github)))
  expect(bytes.length * 10).toBeLessThan(limits.megabytes * 1e6)
})

test("the manual's script writes what its command writes from a file", async () => {
  const [byURL, byFile] = ['url-', 'file-'].map((name) => mkdtempSync(path.join(folder, name)))
  const moduleIn = (place) => readFileSync(path.join(place, 'api.ts'), 'utf8')
  server.answer(json(document))
  writeFileSync(path.join(byFile, 'api.json'), JSON.stringify(document))
  await Promise.all([runManualScript(byURL, server.base), runManualCommand(byFile)])
  expect(moduleIn(byURL)).toEqual(moduleIn(byFile))
})

test('credentials are sent as a header', async () => {
  server.answer(json(document))
  expect((await generate(server.base.replace('//', '//ada:p%40ss%@'))).status).toBe(0)
  expect(server.last.headers.authorization).toBe(`Basic ${btoa('ada:p@ss%')}`)
})

const outside = { openapi: '3.1.0', paths: { '/a': { $ref: 'b.json' } } }

test.each([
  ['a failed status', json({ key: 'secret' }, 401), /fetch http:.*\d\/api: .* status 401/],
  ['a page', reply(200, '\n<!DOCTYPE html><title>swagger</title>', html), 'is an HTML page'],
  ['a page in Latin-1', reply(200, Buffer.from('<p>é', 'latin1')), 'is an HTML page'],
  ['a greeting', reply(200, 'Hello World!', html), '/api is not valid JSON'],
  ['no body', reply(204), '/api is not valid JSON'],
  ['other JSON', json([]), '/api is no OpenAPI document'],
  ['a cut connection', cut(), 'other side closed'],
  ['a loop of redirects', reply(302, '', { location: '?key=secret' }), 'redirect count'],
  ['an endless body', flood(), 'over the size limit of 200 MB'],
  ['a reference to another file', json(outside), '$ref b.json is in another file'],
])('%s fails in one line', (title, answer, message) => {
  server.answer(answer)
  return expectFailure(withSecrets(server.base), message)
})

test('a refused connection fails in one line', async () => {
  const stopped = await startServer(hang)
  await stopped.close()
  await expectFailure(withSecrets(stopped.base), '/api: the connection was refused')
})

test('a URL that is not valid is not shown', () =>
  expectFailure('http://ada:secret#@127.0.0.1/api', 'URL is not valid'))

test.each([
  ['no answer', hang],
  ['a body that only drips', drip(Array(40).fill(' '), 25)],
])('%s meets the timeout', async (title, answer) => {
  server.answer(answer)
  const error = await rejection(download(withSecrets(server.base), { ...limits, seconds: 0.2 }))
  expect(error.message).toBe(
    `cannot fetch ${server.base}/api: it did not arrive within the timeout of 0.2 s`,
  )
})

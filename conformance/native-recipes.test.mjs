// The manual's recipes, in React Native and Expo.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { after, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { buildSync } from 'esbuild'
import { createExpo } from './environments/expo.mjs'
import { createReactNative } from './environments/react-native.mjs'
import { blocksUnder, blockUnder, change } from './recipe.mjs'
import { startServer } from './server.mjs'

// Inside this project, so that the compiler finds Expo's own types.
const directory = mkdtempSync(path.join(import.meta.dirname, 'node_modules/recipes-'))
const write = (name, content) => (writeFileSync(path.join(directory, name), content), name)
const urlOf = (name) => String(pathToFileURL(path.join(directory, name)))
const server = await startServer({})
after(() => (server.close(), rmSync(directory, { recursive: true })))

const [expoUpload, bareUpload] = blocksUnder('An upload', 'docs/native.md')
const download = blockUnder('A download', 'docs/native.md')
const picked = JSON.stringify({
  uri: urlOf(write('a.txt', 'hi')),
  name: 'a.txt',
  type: 'text/plain',
})
const uploaded = /name="title"\r\n\r\nA\r\n.*name="photo"; filename="a.txt".*\r\nhi\r\n/s

/** Runs a block against a path of the server, with `more` code after it, and gives what it logs. */
async function linesOf({ run }, block, script, more = '') {
  const contents = (block + more)
    .replace('https://api.example.com', server.base + script)
    .replaceAll('export ', '')
    .replace(/import { File } from 'expo-file-system'/, 'const File = ExpoFile')
    .replace(/import { fetch } from 'expo\/fetch'/, 'const fetch = expoFetch')
  const stdin = { contents, loader: 'ts', resolveDir: import.meta.dirname }
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles
  const lines = []
  await run(`async (console) => { ${text} }`)({ log: (line) => lines.push(line) })
  return lines
}

test("Expo runs the README's API module, and the manual's event stream", async () => {
  const expo = await createExpo(59)
  const module = blockUnder('An API module', 'README.md')
  const call = "session.token = 't'; console.log((await fetchUser(1)).headers.authorization)"
  assert.deepEqual(await linesOf(expo, module, '/a/reset,echo', call), ['Bearer t'])

  const hex = Buffer.from('data: é\n\nevent: done\ndata:\n\n').toString('hex')
  const events = `${server.base}/b/bytes?type=text/event-stream&hex=${hex}`
  const chat = change(blockUnder('Server-sent events', 'docs/streams.md'), '/api/chat', events)
  assert.deepEqual(await linesOf(expo, chat), ['é'])
})

for (const [sdk, suffix] of [
  [55, '-55'],
  [59, ''],
]) {
  test(`the upload in Expo ${sdk}, with progress and without`, async () => {
    const more = `console.log((await upload('A', ${picked})).body)
      console.log((await upload('A', ${picked}, () => console.log('progress'))).body)`
    const [plain, ...rest] = await linesOf(await createExpo(sdk), expoUpload, '/c/echo', more)
    assert.match(plain, uploaded)
    assert.equal(rest[0], 'progress')
    assert.match(rest[1], uploaded)
  })

  test(`the download in Expo ${sdk} is whole, or fails`, async () => {
    const expo = await createExpo(sdk)
    const more = `await download(1, new ExpoFile('${urlOf(`${sdk}.bin`)}'))
      .catch(({ name }) => console.log(name))`
    assert.deepEqual(await linesOf(expo, download, '/d/slow', more), [])
    assert.deepEqual(await linesOf(expo, download, '/e/cut', more), ['FetcherError'])
    assert.equal(readFileSync(path.join(directory, `${sdk}.bin`), 'utf8'), `"${'a'.repeat(198)}"`)
  })

  test(`both compile with the types of Expo ${sdk}`, () => {
    const files = [expoUpload, download].map((code, index) =>
      write(`${index}.ts`, code.replace(/from '(expo[\w-]*)/g, `$&${suffix}`)),
    )
    const flags = '--ignoreConfig --strict --noEmit --skipLibCheck --module preserve'.split(' ')
    const tsc = path.join(import.meta.dirname, 'node_modules/typescript-6/bin/tsc')
    const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, ...files], {
      cwd: directory,
      encoding: 'utf8',
    })
    assert.deepEqual({ status, stdout }, { status: 0, stdout: '' })
  })
}

for (const version of [0.81, 0.89]) {
  test(`the upload in React Native ${version} needs its content type`, async () => {
    const app = await createReactNative(version)
    const more = `console.log((await upload('A', ${picked})).body)`
    assert.match((await linesOf(app, bareUpload, '/f/echo', more))[0], uploaded)
    const unlabelled = linesOf(app, change(bareUpload, /.*content-type.*/, ''), '/f/echo', more)
    await assert.rejects(unlabelled, /photo.*use multipart\/form-data/)
  })
}

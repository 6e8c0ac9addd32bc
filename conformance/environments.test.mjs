import assert from 'node:assert/strict'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { after, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { buildSync } from 'esbuild'
import { Window } from 'happy-dom'
import { JSDOM, VirtualConsole } from 'jsdom'
import { checks } from './environments/checks.js'
import { checks as expoChecks } from './environments/expo-checks.js'
import { createExpo } from './environments/expo.mjs'
import { createReactNative, oldSignals } from './environments/react-native.mjs'
import { blockUnder, change } from './recipe.mjs'
import { startServer } from './server.mjs'

const here = (file) => path.join(import.meta.dirname, file)
const bundleOf = (name) =>
  buildSync({
    entryPoints: [here(`environments/${name}.js`)],
    bundle: true,
    globalName: 'suite',
    write: false,
  }).outputFiles[0].text

const directory = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
after(() => rmSync(directory, { recursive: true }))
const file = path.join(directory, 'a.txt')
writeFileSync(file, 'hi')
const webFile = "new File(['hi'], 'a.txt')"
const expoFile = `new ExpoFile('${pathToFileURL(file)}')`

/** By name, how to run code there, and the code for a file. */
const environments = {
  "React Native's classes": async () => ({
    ...(await createReactNative()),
    file: JSON.stringify({ uri: pathToFileURL(file), name: 'a.txt', type: 'text/plain' }),
  }),
  Expo: async () => ({ ...(await createExpo()), file: expoFile }),
  jsdom(url) {
    const options = { url, runScripts: 'outside-only', virtualConsole: new VirtualConsole() }
    const { window } = new JSDOM('', options)
    // jsdom has no fetch of its own.
    window.eval(readFileSync(here('node_modules/whatwg-fetch/dist/fetch.umd.js'), 'utf8'))
    return { run: (code) => window.eval(code), close: () => window.close(), file: webFile }
  },
  'happy-dom'(url) {
    const window = new Window({ url })
    return { run: (code) => window.eval(code), close: () => window.happyDOM.close(), file: webFile }
  },
}

function testIn(name, create, checks, bundle) {
  test(name, { timeout: 60_000 }, async (context) => {
    const server = await startServer({})
    context.after(server.close)
    const { run, close, file } = await create(server.base)
    context.after(close)
    run(`${bundle}; globalThis.checks = Object.values(suite.checks)`)
    for (const [index, [title, [expected]]] of Object.entries(checks).entries()) {
      await context.test(title, { timeout: 10_000 }, async () => {
        const seen = await run(`checks[${index}][1]('${server.base}/${index}', ${file})`)
        assert.deepEqual(JSON.parse(JSON.stringify(seen)), expected)
      })
    }
  })
}

const [bundle, expoBundle] = ['checks', 'expo-checks'].map(bundleOf)
for (const [name, create] of Object.entries(environments)) testIn(name, create, checks, bundle)

testIn("Expo's streams and files", environments.Expo, expoChecks, expoBundle)
const olderExpo = async () => ({ ...(await createExpo(oldSignals)), file: expoFile })
testIn('the same, with signals that keep no reason', olderExpo, expoChecks, expoBundle)

test("Expo runs the README's API module, and the manual's event stream", async (context) => {
  const server = await startServer({})
  context.after(server.close)
  const { run } = await createExpo()
  async function linesOf(contents) {
    const stdin = { contents, loader: 'ts', resolveDir: import.meta.dirname }
    const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles
    const lines = []
    await run(`async (console) => { ${text} }`)({ log: (line) => lines.push(line) })
    return lines
  }

  const module = blockUnder('An API module', 'README.md').replaceAll('export ', '')
  const api = change(module, 'https://api.example.com', `${server.base}/a/reset,echo`)
  const call = "session.token = 't'; console.log((await fetchUser(1)).headers.authorization)"
  assert.deepEqual(await linesOf(api + call), ['Bearer t'])

  const hex = Buffer.from('data: é\n\nevent: done\ndata:\n\n').toString('hex')
  const events = `${server.base}/b/bytes?type=text/event-stream&hex=${hex}`
  const chat = change(blockUnder('Server-sent events', 'docs/streams.md'), '/api/chat', events)
  assert.deepEqual(await linesOf(chat), ['é'])
})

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
import { createReactNative } from './environments/react-native.mjs'
import { startServer } from './server.mjs'

const here = (file) => path.join(import.meta.dirname, file)
const [{ text: bundle }] = buildSync({
  entryPoints: [here('environments/checks.js')],
  bundle: true,
  globalName: 'suite',
  write: false,
}).outputFiles

const directory = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
after(() => rmSync(directory, { recursive: true }))
const file = path.join(directory, 'a.txt')
writeFileSync(file, 'hi')
const webFile = "new File(['hi'], 'a.txt')"

/** By name, how to run code there, and the code for a file. */
const environments = {
  "React Native's classes": async () => ({
    ...(await createReactNative()),
    file: JSON.stringify({ uri: pathToFileURL(file), name: 'a.txt', type: 'text/plain' }),
  }),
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

for (const [name, create] of Object.entries(environments)) {
  test(name, { timeout: 60_000 }, async (context) => {
    const server = await startServer({})
    const { run, close, file } = await create(server.base)
    context.after(() => (server.close(), close()))
    run(`${bundle}; globalThis.checks = Object.values(suite.checks)`)
    for (const [index, [title, [expected]]] of Object.entries(checks).entries()) {
      await context.test(title, async () => {
        const seen = await run(`checks[${index}][1]('${server.base}/${index}', ${file})`)
        assert.deepEqual(JSON.parse(JSON.stringify(seen)), expected)
      })
    }
  })
}

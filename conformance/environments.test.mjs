import assert from 'node:assert/strict'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { after, test } from 'node:test'
import { pathToFileURL } from 'node:url'
import { buildSync } from 'esbuild'
import { Window } from 'happy-dom'
import { JSDOM, VirtualConsole } from 'jsdom'
import { createExpo } from './environments/expo.mjs'
import { createReactNative } from './environments/react-native.mjs'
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

const addressedFile = JSON.stringify({
  uri: pathToFileURL(file),
  name: 'a.txt',
  type: 'text/plain',
})
const reactNative = (version) => async () => ({
  ...(await createReactNative(version)),
  file: addressedFile,
})
const expo = (sdk, setUp) => async () => ({ ...(await createExpo(sdk, setUp)), file: expoFile })

/** By name, how to run code there, and the code for a file. */
const environments = {
  'React Native 0.81': reactNative(0.81),
  'React Native 0.89': reactNative(0.89),
  'Expo 55': expo(55),
  'Expo 59': expo(59),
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

/** Runs the checks that a module of `environments` exports under `list`. */
function testIn(name, create, module, list = 'checks') {
  test(name, { timeout: 60_000 }, async (context) => {
    const checks = (await import(`./environments/${module}.js`))[list]
    const server = await startServer({})
    context.after(server.close)
    const { run, close, file } = await create(server.base)
    context.after(close)
    run(`${bundleOf(module)}; globalThis.checks = Object.values(suite.${list})`)
    for (const [index, [title, [expected]]] of Object.entries(checks).entries()) {
      await context.test(title, { timeout: 10_000 }, async () => {
        const seen = await run(`checks[${index}][1]('${server.base}/${index}', ${file})`)
        assert.deepEqual(JSON.parse(JSON.stringify(seen)), expected)
      })
    }
  })
}

for (const [name, create] of Object.entries(environments)) {
  testIn(name, create, 'checks')
  if (!name.endsWith('dom')) testIn(`${name}, over its network`, create, 'react-native-checks')
  if (name.startsWith('Expo')) testIn(`the files of ${name}`, create, 'expo-file-checks')
}
testIn('the slices of Expo 59', expo(59), 'expo-file-checks', 'sliceChecks')

/** The signals of React Native 0.86 and before keep no reason. */
const oldSignals = "Object.assign(globalThis, require('abort-controller/dist/abort-controller'))"
testIn("Expo 59's fetch", expo(59), 'expo-checks')
testIn('the same, with signals that keep no reason', expo(59, oldSignals), 'expo-checks')
testIn("Expo 55's fetch", expo(55, 'globalThis.fetch = expoFetch'), 'expo-checks', 'olderChecks')

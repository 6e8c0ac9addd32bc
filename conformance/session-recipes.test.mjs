// The signed-in module with the manual's lines for Svelte, and its test under Vitest.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { after, before, test } from 'node:test'
import { buildSync } from 'esbuild'
import { compile } from 'svelte/compiler'
import { launchChromium } from './launch.mjs'
import { blocksUnder, blockUnder, change } from './recipe.mjs'
import { startServer } from './server.mjs'

const here = (name) => path.join(import.meta.dirname, name)
const cwd = mkdtempSync(here('.scratch-'))
const write = (name, content) => writeFileSync(path.join(cwd, name), content)
const bundle = (contents, options) =>
  buildSync({ stdin: { contents, resolveDir: cwd }, bundle: true, write: false, ...options })
    .outputFiles[0].text

const [, svelte] = blocksUnder('React, Vue and Svelte', 'docs/sessions.md')
const module = blockUnder('A signed-in app', 'docs/sessions.md')
write('client.ts', `const queryClient = { resetQueries() {} }, showSignIn = () => {}\n${module}`)
for (const generate of ['client', 'server']) {
  write(`svelte-${generate}.js`, compile(svelte, { generate }).js.code)
}

let browser, server
before(async () => {
  browser = await launchChromium()
  server = await startServer({ '/': ['text/html', '<body></body>'] })
})
after(() => (browser?.close(), server?.close(), rmSync(cwd, { recursive: true })))

/** What an app shows at first, after a sign-in, and after the server has ended the session. */
async function textsOf(app) {
  const tab = await browser.newPage()
  await tab.goto(server.base)
  const code = `import * as client from './client.js'\nwindow.client = client\n${app}`
  await tab.addScriptTag({ content: bundle(code) })
  return tab.evaluate(async () => {
    const { session, endpoint } = window.client
    window.fetch = async () => new Response('', { status: 401 })
    const texts = []
    for (const step of [() => {}, () => session.start('a'), () => endpoint().safe()]) {
      await step()
      await new Promise((resolve) => setTimeout(resolve))
      texts.push(document.body.innerText)
    }
    return texts
  })
}

test("Svelte's $session follows the session", async () => {
  const texts = await textsOf(`import { mount } from 'svelte'
    import App from './svelte-client.js'
    mount(App, { target: document.body })`)
  assert.deepEqual(texts, ['Signed out', 'Signed in', 'Signed out'])
})

test('on a server, Svelte renders a visitor', async () => {
  const app = `import { render } from 'svelte/server'
    import App from './svelte-server.js'
    export const { body } = render(App)`
  write('ssr.mjs', bundle(app, { platform: 'node', format: 'esm' }))
  assert.match((await import(path.join(cwd, 'ssr.mjs'))).body, /<p>Signed out<\/p>/)
})

const [unitTest, config] = blocksUnder('A signed-in module', 'docs/recipes.md')
write(
  'client.test.ts',
  `${unitTest}\ntest('is signed out', () => expect(session.isSignedIn).toBe(false))`,
)

function vitestOn(version, settings) {
  write('vitest.config.mjs', settings)
  const args = [here('node_modules/vitest/vitest.mjs'), 'run']
  const options = { cwd, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } }
  return spawnSync(here(`node_modules/node-${version}/bin/node`), args, options).stdout
}

for (const environment of ['jsdom', 'happy-dom']) {
  for (const version of [22, 25, 26]) {
    test(`the manual's test passes in ${environment} on Node ${version}`, () => {
      const settings = config.replace("'jsdom'", `'${environment}'`)
      assert.match(vitestOn(version, settings), /Tests +2 passed/)
      const outcome = version < 25 ? /Tests +2 passed/ : /Tests +\d failed/
      assert.match(vitestOn(version, change(settings, /execArgv.*/, '')), outcome)
    })
  }
}

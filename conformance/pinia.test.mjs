// The signed-in module in the manual's Vue app with Pinia, rendered on a server and then hydrated.
import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { after, before, test } from 'node:test'
import { buildSync } from 'esbuild'
import { compileScript, parse } from 'vue/compiler-sfc'
import { launchChromium } from './launch.mjs'
import { blocksUnder, blockUnder, change } from './recipe.mjs'
import { startServer } from './server.mjs'

const cwd = mkdtempSync(path.join(import.meta.dirname, '.scratch-'))
const write = (name, content) => writeFileSync(path.join(cwd, name), content)
const bundle = (contents, options) =>
  buildSync({ stdin: { contents, resolveDir: cwd }, bundle: true, write: false, ...options })
    .outputFiles[0].text

const [helpers, component] = blocksUnder('Vue with Pinia', 'docs/sessions.md')
const module = change(blockUnder('A signed-in app', 'docs/sessions.md'), / +onChange.*/, '')
write('client.ts', `const showSignIn = () => {}, toast = () => {}\n${module}`)
write('signed-in.js', helpers)
write(
  'App.js',
  compileScript(parse(component).descriptor, { id: 'a', inlineTemplate: true }).content,
)
// The page loads a user's name into each kind of state, unless that has one already.
write(
  'main.js',
  `import { createPinia, defineStore } from 'pinia'
  import { createSSRApp, h, onMounted, reactive, ref } from 'vue'
  import App from './App.js'
  import { endpoint, session } from './client.js'
  import { forgetUser } from './signed-in.js'

  const useOptions = defineStore('options', { state: () => ({ names: [] }) })
  const useSetup = defineStore('setup', () => ({ names: reactive([]) }))
  const page = {
    setup() {
      const lists = [useOptions().names, useSetup().names, ref([]).value]
      onMounted(async () => {
        const { data } = await endpoint().safe()
        for (const list of lists) if (!list.length && data) list.push(data)
      })
      return () => h('p', lists.map((list) => list[0] ?? 'nobody').join())
    },
  }
  export const pinia = createPinia().use(forgetUser)
  export const app = createSSRApp(App).use(pinia).component('RouterView', page)
  export { session }`,
)

let browser, server, context
before(async () => {
  const render = `import { renderToString } from 'vue/server-renderer'
    import { app } from './main.js'
    export const html = renderToString(app)`
  write('ssr.cjs', bundle(render, { platform: 'node' }))
  const { html } = (await import(path.join(cwd, 'ssr.cjs'))).default
  server = await startServer({ '/': ['text/html', `<div id="app">${await html}</div>`] })
  browser = await launchChromium()
  context = await browser.newContext()
})
after(() => (browser?.close(), server?.close(), rmSync(cwd, { recursive: true })))

/** A tab whose API answers with the user of the token. A refresh gives whoever signed in last. */
async function openTab() {
  const tab = await context.newPage()
  await tab.goto(server.base)
  const code = `import * as main from './main.js'
    window.main = main
    window.fetch = async (url, { headers }) =>
      Response.json(url.endsWith('/session') ? localStorage.user : (headers.authorization?.slice(7) ?? null))
    main.app.mount('#app')`
  await tab.addScriptTag({ content: bundle(code) })
  return tab
}
const signIn = (tab, user) =>
  tab.evaluate((user) => window.main.session.start((localStorage.user = user)), user)
const untilShown = (tab, user) => tab.getByText(Array(3).fill(user).join()).waitFor()
const stateOf = (tab) => tab.evaluate(() => JSON.stringify(window.main.pinia.state.value))
const linkOf = (tab) => tab.locator('a').evaluate((link) => [link.pathname, link.className])

test("nothing of A's stays when B signs in from another tab, or signs out", async () => {
  const [tab, other] = [await openTab(), await openTab()]
  await signIn(tab, 'ada')
  await untilShown(tab, 'ada')
  assert.match(await stateOf(tab), /ada.*ada/)

  await signIn(other, 'bob')
  await untilShown(tab, 'bob')
  assert.doesNotMatch(await stateOf(tab), /ada/)

  await other.evaluate(() => window.main.session.end())
  await untilShown(tab, 'nobody')
  assert.doesNotMatch(await stateOf(tab), /bob/)
  assert.deepEqual(await linkOf(tab), ['/sign-in', ''])
})

test("hydration replaces the visitor's class and href that the server wrote", async () => {
  assert.match(await (await fetch(server.base)).text(), /href="\/sign-in"/)
  await signIn(await openTab(), 'ada')
  const tab = await openTab()
  await untilShown(tab, 'ada')
  assert.deepEqual(await linkOf(tab), ['/account', 'member'])
})

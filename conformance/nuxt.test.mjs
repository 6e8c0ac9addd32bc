// The manual's recipe for Nuxt, in an app that is built for production.
import assert from 'node:assert/strict'
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import path from 'node:path'
import { after, before, test } from 'node:test'
import { promisify } from 'node:util'
import { launchChromium } from './launch.mjs'
import { blockUnder, change, sectionOf, writeRecipe } from './recipe.mjs'
import { listen } from './server.mjs'

const here = (name) => path.join(import.meta.dirname, name)
const node = here('node_modules/node-22/bin/node')
const cwd = mkdtempSync(here('.scratch-'))
const run = (program, ...args) =>
  promisify(execFile)(node, [here(`node_modules/${program}`), ...args], { cwd })

/** An API on another origin, whose books are titled with the credentials that it got. */
const remote = createServer(({ url, headers: { cookie, authorization } }, response) => {
  if (url.endsWith('/lost')) return response.destroy()
  response.end(JSON.stringify({ title: `${cookie} and ${authorization}` }))
})

/** By the name that it provides, the plugin with a change that an app would make. */
function changedPlugins(origin) {
  const plugin = blockUnder('Nuxt')
  const absolute = change(plugin, /base: .*/, `base: '${origin}/',`)
  const [passOn] = /if \(request\.url[^`]+/.exec(sectionOf('Nuxt'))
  const passing = change(passOn, 'https://api.example.com', origin)
  const refreshing = change(
    plugin,
    'const endpoint = open.extend({',
    `let token: string | undefined
    const renew = open<[], string>({ request: { method: 'POST' }, buildURI: () => 'session' })
    $& fetch: withAuth(send, { token: () => token, refresh: async () => (token = await renew()) }),`,
  )
  return {
    absolute,
    passing: change(absolute, "request.headers['accept-language']", `${passing}\n$&`),
    refreshing: `import { withAuth } from 'thunkfetch'\n${change(refreshing, '`books/', '`private/')}`,
  }
}

const apps = []
/** Starts the built app, and gives its origin. */
async function serve(settings) {
  const env = { ...process.env, ...settings, HOST: '127.0.0.1', PORT: await freePort() }
  const stdio = ['ignore', 'pipe', 'inherit']
  const app = spawn(node, ['.output/server/index.mjs'], { cwd, env, stdio })
  apps.push(app)
  return /http:\/\/[\d.:]+/.exec((await once(app.stdout, 'data'))[0])[0]
}

let base, remoteBase, browser
before(async () => {
  remoteBase = await listen(remote)
  cpSync(here('nuxt'), cwd, { recursive: true })
  writeRecipe('Nuxt', cwd)
  for (const [name, code] of Object.entries(changedPlugins(remoteBase))) {
    writeFileSync(`${cwd}/app/plugins/${name}.ts`, change(code, '{ api }', `{ ${name}: api }`))
  }
  await run('nuxt/bin/nuxt.mjs', 'build')
  base = await serve()
  browser = await launchChromium()
})
after(async () => {
  for (const app of apps) app.kill('SIGKILL')
  remote.close()
  await browser?.close()
  rmSync(cwd, { recursive: true })
})

/** Nitro takes the port 0 for none. */
async function freePort() {
  const server = createServer()
  const { port } = new URL(await listen(server))
  await once(server.close(), 'close')
  return port
}

/** Gives the status of a page that the server has rendered, and its text or location. */
async function visit(page, cookie = '') {
  const headers = { cookie, authorization: 'Basic own' }
  const response = await fetch(new URL(page, base), { headers, redirect: 'manual' })
  const text = /<p>(.*?)<\/p>/.exec(await response.text())?.[1]
  return [response.status, response.headers.get('location') ?? text]
}

/** Opens a page in the browser, and waits until Nuxt has taken it over. */
async function open(page, cookies) {
  const tab = await browser.newPage()
  const listed = Object.entries(cookies).map(([name, value]) => ({ name, value, url: base }))
  await tab.context().addCookies(listed)
  await tab.goto(String(new URL(page, base)))
  await tab.waitForFunction(() => window.useNuxtApp?.().isHydrating === false)
  return tab
}

test('40 visitors at once each get their own data, and their own cookie from a composable', async () => {
  const ids = Array.from({ length: 40 }, (_, id) => id)
  assert.deepEqual(
    await Promise.all(ids.map((id) => visit('/books/1', `visitor=v${id}; locale=l${id}`))),
    ids.map((id) => [200, `v${id} in l${id}`]),
  )
})

test('after an await, the composable still works, and sees a cookie that the page has set', async () => {
  assert.deepEqual(await visit('/twice', 'visitor=ada; locale=de'), [200, 'ada in de, ada in fr'])
})

test('the composable works in the browser too', async () => {
  const tab = await open('/', { visitor: 'ada', locale: 'de' })
  await tab.click('a')
  assert.equal(await tab.textContent('p'), 'ada in de')
})

test('a 401 leads to the sign-in page, on the server and in the browser', async () => {
  assert.deepEqual(await visit('/books/1'), [302, '/sign-in'])
  const following = await open('/', {})
  await following.click('a')
  await following.waitForURL('**/sign-in')

  const submitting = await open('/books/1', { visitor: 'ada' })
  await submitting.context().clearCookies()
  await submitting.press('input', 'Enter')
  await submitting.waitForURL('**/sign-in')
})

test("useAsyncData gives the page the API's 404 and its body", async () => {
  assert.deepEqual(await visit('/books/2', 'visitor=ada'), [200, '404: No such book'])
  const tab = await open('/books/2', { visitor: 'ada' })
  assert.equal(await tab.textContent('p'), '404: No such book')
})

test('a form gets its 422 from safe', async () => {
  const tab = await open('/books/1', { visitor: 'ada' })
  await tab.press('input', 'Enter')
  await tab.getByText('No title').waitFor()
  await tab.fill('input', 'Emma')
  await tab.press('input', 'Enter')
  await tab.getByText('Added.').waitFor()
})

test('the plugins and the page pass the type check', async () => {
  await run('nuxt/bin/nuxt.mjs', 'prepare')
  const check = () => run('vue-tsc/bin/vue-tsc.js', '--project', '.nuxt/tsconfig.app.json')
  writeFileSync(`${cwd}/app/wrong.ts`, 'useNuxtApp().$api.addBook({ title: 1 })')
  const { stdout } = await check().catch((error) => error)
  assert.deepEqual(stdout.match(/^\S+(?=\(\d.*error)/gm), ['app/wrong.ts'], stdout)
})

const visitWith = (query, cookie = 'visitor=ada') =>
  visit(`/changed?${new URLSearchParams(query)}`, cookie)

test("another origin gets neither of a visitor's credentials, unless the app passes one on", async () => {
  const neither = [200, 'undefined and undefined']
  assert.deepEqual(await visitWith({ api: 'absolute' }), neither)
  assert.deepEqual(await visitWith({ api: 'api', base: remoteBase }), neither)
  assert.deepEqual(await visitWith({ api: 'passing' }), [200, 'visitor=ada and undefined'])
  const elsewhere = remoteBase.replace('127.0.0.1', 'localhost')
  assert.deepEqual(await visitWith({ api: 'passing', base: elsewhere }), neither)
})

test('a base that starts with two slashes is no path of the app', async () => {
  for (const start of ['//', '/\\']) {
    const query = { api: 'api', base: remoteBase.replace('http://', start) }
    assert.deepEqual(await visitWith(query), [200, '502: The request failed.'])
  }
})

test("a failure with no message of its own does not show the API's address", async () => {
  const query = { api: 'absolute', id: 'lost' }
  assert.deepEqual(await visitWith(query), [200, '502: The request failed.'])
})

test('with a refresh, each visitor gets the page with their own token', async () => {
  const names = Array.from({ length: 10 }, (_, id) => `r${id}`)
  const visits = names.map((name) => visitWith({ api: 'refreshing' }, `visitor=${name}; locale=de`))
  assert.deepEqual(
    await Promise.all(visits),
    names.map((name) => [200, `Bearer ${name} in de`]),
  )
})

test('a refresh that fails leads to the sign-in page, on the server and in the browser', async () => {
  assert.deepEqual(await visitWith({ api: 'refreshing' }, ''), [302, '/sign-in'])
  const tab = await open('/', {})
  await tab.evaluate(() => void window.useNuxtApp().$router.push('/changed?api=refreshing'))
  await tab.waitForURL('**/sign-in')
})

test('under app.baseURL, the calls work on the server and in the browser', async () => {
  const shop = `${await serve({ NUXT_APP_BASE_URL: '/shop/' })}/shop`
  assert.deepEqual(await visit(`${shop}/books/1`, 'visitor=ada; locale=de'), [200, 'ada in de'])
  assert.deepEqual(await visit(`${shop}/books/1`), [302, '/shop/sign-in'])
  const tab = await open(`${shop}/`, { visitor: 'ada', locale: 'de' })
  await tab.click('a')
  assert.equal(await tab.textContent('p'), 'ada in de')
})

// The manual's recipe for Nuxt, in an app that is built for production.
import assert from 'node:assert/strict'
import { execFile, execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import path from 'node:path'
import { after, before, test } from 'node:test'
import { promisify } from 'node:util'
import { chromium } from 'playwright-core'
import { writeRecipe } from './recipe.mjs'

const here = (name) => path.join(import.meta.dirname, name)
const node = here('node_modules/node-22/bin/node')
const cwd = mkdtempSync(here('.scratch-'))

let app, base, browser
before(async () => {
  cpSync(here('nuxt'), cwd, { recursive: true })
  writeRecipe('Nuxt', cwd)
  await promisify(execFile)(node, [here('node_modules/nuxt/bin/nuxt.mjs'), 'build'], { cwd })
  const env = { ...process.env, HOST: '127.0.0.1', PORT: await freePort() }
  app = spawn(node, ['.output/server/index.mjs'], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  ;[base] = /http:\S+/.exec((await once(app.stdout, 'data'))[0])
  const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim()
  browser = await chromium.launch({ executablePath })
})
after(async () => {
  app?.kill('SIGKILL')
  await browser?.close()
  rmSync(cwd, { recursive: true })
})

/** Nitro takes the port 0 for none. */
async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Gives the status of a page that the server has rendered, and its text or location. */
async function visit(page, cookie = '') {
  const response = await fetch(base + page, { headers: { cookie }, redirect: 'manual' })
  const text = /<p>(.*?)<\/p>/.exec(await response.text())?.[1]
  return [response.status, response.headers.get('location') ?? text]
}

/** Opens a page in the browser, and waits until Nuxt has taken it over. */
async function open(page, cookies) {
  const tab = await browser.newPage()
  const listed = Object.entries(cookies).map(([name, value]) => ({ name, value, url: base }))
  await tab.context().addCookies(listed)
  await tab.goto(base + page)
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

test('after an await, the composable needs runWithContext', async () => {
  assert.deepEqual(await visit('/twice', 'visitor=ada; locale=de'), [200, 'false, ada in de'])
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

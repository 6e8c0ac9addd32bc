import { buildSync } from 'esbuild'
import { launchChromium } from '../support/browser'
import { json, reply, useServer } from '../support/server'

/** A server, and for each test a Chromium page on its origin that has the script-tag build. */
export function usePage() {
  const server = useServer()
  const tab = { server, page: undefined, run: (...args) => tab.page.evaluate(...args) }
  let browser
  beforeAll(async () => void (browser = await launchChromium()))
  afterAll(() => browser.close())
  beforeEach(async () => {
    server.answer(reply(200, '<link rel="icon" href="data:,">', { 'content-type': 'text/html' }))
    tab.page = await browser.newPage()
    await tab.page.goto(`${server.base}/app/`)
    await tab.page.addScriptTag({ path: 'dist/thunkfetch.min.js' })
    server.requests = []
    server.answer(json({ ok: true }))
  })
  afterEach(() => tab.page.close())
  return tab
}

/** Bundles what esbuild's `options` name, and puts its exports on the page as `globalName`. */
export function addBundle(page, globalName, options) {
  const [{ text }] = buildSync({ ...options, bundle: true, globalName, write: false }).outputFiles
  return page.addScriptTag({ content: text })
}

import { launchChromium } from '../support/browser'
import { reply, useServer } from '../support/server'
import { signInServer } from './sign-in-server'
import { loadApp } from './signed-in-app'

/** For each test a site, its API and a browser's profile. `start` opens two tabs with the module `code`. */
export function useTwoTabs() {
  const [site, api] = [useServer(), useServer()]
  let browser, context
  beforeAll(async () => void (browser = await launchChromium()))
  afterAll(() => browser.close())
  afterEach(() => context.close())

  return async function start(code, changes = []) {
    site.answer(reply(200, '', { 'content-type': 'text/html' }))
    const server = signInServer(site.base, Object.fromEntries(changes.map((name) => [name, true])))
    api.answer(server.handle)
    context = await browser.newContext()
    await context.addCookies([{ name: 'csrf', value: 'a%3D', url: site.base }])
    const load = (tab) => loadApp(tab, site.base, api.base, code)
    const tabs = [await load(await context.newPage()), await load(await context.newPage())]
    return { server, api, tabs, load }
  }
}

export const signIn = (tab, user) => tab.evaluate((user) => window.app.signIn(user, 'right'), user)
export const signOut = (tab) => tab.evaluate(() => window.app.signOut())

// What the manual says of Django REST, against Debian's build of it.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import path from 'node:path'
import { createFetcher, paginate } from '../../src'
import { bodyCombinations, signedInModule } from '../docs/signed-in-module'
import { collect } from '../support/async'
import { launchChromium } from '../support/browser'
import { reply, useServer } from '../support/server'
import { openApp, untilHeard } from './signed-in-app'

const site = useServer()
let django, base, browser
beforeAll(async () => {
  django = spawn('/usr/bin/python3', [path.join(__dirname, 'django-api.py')])
  let log = ''
  django.stderr.on('data', (text) => (log += text))
  const [port] = await Promise.race([once(django.stdout, 'data'), once(django, 'close')])
  if (!Buffer.isBuffer(port)) throw Error(`install Django as .ci/run does:\n${log}`)
  base = `http://127.0.0.1:${Number(port)}`
  browser = await launchChromium()
})
afterAll(() => (django.kill('SIGINT'), browser?.close()))

describe.each(bodyCombinations)('the signed-in module with %s', (name, changes) => {
  const code = signedInModule(changes).replace(
    '({ name, password })',
    '({ username: name, password })',
  )
  let context, page, refreshes
  const openTab = (module = code) => openApp(context, site.base, base, module)
  const get = (tab) => tab.evaluate(() => window.app.get())
  const signIn = (user) => page.evaluate((user) => window.app.signIn(user, 'right'), user)
  const shownIn = (tab) => tab.evaluate(() => [window.app.toasts.length, window.app.signInForms])

  beforeEach(async () => {
    site.answer(reply(200, '', { 'content-type': 'text/html' }))
    refreshes = 0
    context = await browser.newContext()
    context.on('request', (request) => request.url().endsWith('/session') && refreshes++)
    page = await openTab()
  })
  afterEach(() => context.close())

  test('a signed-out call sends no refresh, and gets its own 401', async () => {
    expect([await get(page), await shownIn(page), refreshes]).toEqual([401, [0, 1], 0])
  })

  test('a new tab is signed in, follows a change of user, and is signed out', async () => {
    await signIn('ada')
    const other = await openTab()
    expect([await get(page), await get(other), refreshes]).toEqual(['ada', 'ada', 1])

    await untilHeard(other, () => signIn('bob'))
    expect(await get(other)).toBe('bob')
    await untilHeard(other, () => page.evaluate(() => window.app.signOut()))
    expect(await shownIn(page)).toEqual([0, 0])
    expect([await get(page), await get(other), refreshes]).toEqual([401, 401, 2])
  })

  test('after a sign-out, the server refuses the refresh token', async () => {
    await signIn('ada')
    const refresh = await page.evaluate(() => localStorage.getItem('refresh'))
    const renew = createFetcher({ base: `${base}/session`, buildBody: () => ({ refresh }) }).safe
    expect((await renew()).status).toBe(200)
    await page.evaluate(() => window.app.signOut())
    expect((await renew()).status).toBe(401)
  })

  test('a token that is refused is renewed, and a refused refresh leads to the sign-in', async () => {
    const refuseOnce = () =>
      page.route('**/me', (route) => route.continue({ headers: { authorization: 'Bearer old' } }), {
        times: 1,
      })
    await signIn('ada')
    await refuseOnce()
    expect([await get(page), refreshes]).toEqual(['ada', 1])

    await page.evaluate(() => localStorage.setItem('refresh', 'old'))
    await refuseOnce()
    expect([await get(page), await shownIn(page)]).toEqual([401, [0, 1]])
    expect(await page.evaluate(() => window.app.session.isSignedIn)).toBe(false)
  })

  test("with credentials: 'include', the browser refuses each answer", async () => {
    page = await openTab(code.replace('  fetch: send,', "$& request: { credentials: 'include' },"))
    const kind = await page.evaluate(() =>
      window.app.signIn('ada', 'right').catch(({ kind }) => kind),
    )
    expect(kind).toBe('network')
  })
})

const photo = new Blob(['a'])

test.each([
  [
    { floor: null, tags: [] },
    { floor: null, tags: [] },
  ],
  [{ floor: '', photo }, { floor: null }],
  [{ tags: '', photo }, { tags: [''] }],
  [{ address: { city: 'a' }, photo }, {}],
  [{ 'address.city': 'a', photo }, { address: { city: 'a' } }],
])('a PATCH of %j changes %j', async (body, changed) => {
  const request = { method: 'PATCH' }
  expect(await createFetcher({ base: `${base}/flat`, request, buildBody: () => body })()).toEqual(
    changed,
  )
})

test('a PATCH that would clear nothing is refused, and goes if the form is asked for', async () => {
  const patch = createFetcher({
    base: `${base}/flat`,
    request: { method: 'PATCH' },
    buildBody: () => ({ floor: null, tags: [], photo }),
  })
  await expect(patch()).rejects.toThrow('floor cannot be cleared by a form')
  expect(await patch.with({ headers: { 'content-type': 'multipart/form-data' } })()).toEqual({})
})

test('its pages need a next', async () => {
  const items = (page) => page.results
  const walk = async (options) =>
    collect(
      await createFetcher({ base: `${base}/numbers?limit=2`, responseType: paginate(options) })(),
    )
  await expect(walk({ items })).rejects.toThrow('paginate needs next')
  expect(await walk({ items, next: (page) => page.next })).toEqual([0, 1, 2, 3, 4])
})

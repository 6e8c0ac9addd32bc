// The signed-in module of docs/sessions.md, with each of its changes and with all of them.
import { combinations, signedInModule } from '../docs/signed-in-module'
import { until } from '../support/async'
import { launchChromium } from '../support/browser'
import { root } from '../support/root'
import { hang, json, reply, reset, useServer } from '../support/server'
import { addBundle } from './page'
import { signInServer } from './sign-in-server'

const [site, api] = [useServer(), useServer()]
let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser.close())

/** What an app has beside the module. A call's outcome is its data, its status or its error's name. */
const rest = `
  export const toasts = []
  export let signInForms = 0
  const toast = (message) => toasts.push(message)
  const showSignIn = () => signInForms++
  export const outcomeOf = (call) => call.catch((error) => error.status ?? error.name ?? error)
  export const read = endpoint({ buildURI: (_, [path]) => path })
  export const write = endpoint({ buildURI: (_, [path]) => path, buildBody: (_, [, body = 'a']) => body })
  export const get = (path = 'me') => outcomeOf(read(path))`

describe.each(combinations)('with %s', (name, changes) => {
  const has = Object.fromEntries(changes.map((change) => [change, true]))
  let context, page, server

  async function openTab(code = signedInModule(changes)) {
    const tab = await context.newPage()
    await tab.goto(site.base)
    const setBase = has.lateBase ? `settings.server = '${api.base}/'` : ''
    const contents = `${code.replace('https://api.example.com', api.base)}\n${setBase}\n${rest}`
    await addBundle(tab, 'app', { stdin: { contents, loader: 'ts', resolveDir: root } })
    return tab
  }
  const get = (path?, tab = page) => tab.evaluate((path) => window.app.get(path), path)
  const signIn = (user, password = 'right') =>
    page.evaluate((args) => window.app.outcomeOf(window.app.signIn(...args)), [user, password])
  const signOut = () => page.evaluate(() => window.app.signOut())
  const toasts = () => page.evaluate(() => window.app.toasts)
  const count = (start) => server.log.filter((line) => line.startsWith(start)).length

  beforeEach(async () => {
    site.answer(reply(200, '', { 'content-type': 'text/html' }))
    server = signInServer(site.base, has)
    api.answer(server.handle)
    context = await browser.newContext()
    const cookies = [
      ['xcsrf', 'other'],
      ['csrf', 'a%3D'],
    ]
    await context.addCookies(cookies.map(([name, value]) => ({ name, value, url: site.base })))
    page = await openTab()
    await signIn('ada')
  })
  afterEach(() => context.close())

  test('calls share one refresh, and a new tab signs in by the cookie', async () => {
    server.expireTokens()
    const results = await page.evaluate(() =>
      Promise.all([window.app.get('a'), window.app.get('b'), window.app.write('notes')]),
    )
    expect([results, count('POST /session')]).toEqual([['ada', 'ada', 'ada'], 1])
    expect([await get('me', await openTab()), await toasts()]).toEqual(['ada', []])
  })

  test.each([
    ['succeeds', undefined],
    ['fails', reply(400)],
    ['gets no answer', reset],
  ])('the user stays signed out in each tab, if the request %s', async (name, answer) => {
    const other = await openTab()
    await get('me', other)
    await other.evaluate(() => void (window.before = window.app.user.signal))
    server.before['DELETE /session'] = () => answer
    await signOut()
    await other.waitForFunction(() => window.before.aborted)
    server.log = []
    expect([await get(), await get('me', other), await get('me', await openTab())]).toEqual([
      401, 401, 401,
    ])
    expect(new Set(server.log)).toEqual(new Set(['GET /me nobody']))
    await signIn('bob')
    server.expireTokens()
    expect(await get()).toBe('bob')
  })

  test('a sign-out ends each pending call and the refresh, with no toast', async () => {
    server.before = { 'POST /slow': () => hang, 'POST /session': () => hang }
    server.expireTokens()
    const pending = page.evaluate(() => {
      const { write, outcomeOf } = window.app
      const withOwn = write.with({ signal: new AbortController().signal })
      return Promise.all([write('slow'), withOwn('slow'), write('notes')].map(outcomeOf))
    })
    await until(() => count('POST /slow') === 2 && count('POST /session'))
    await signOut()
    expect([await pending, await toasts()]).toEqual([Array(3).fill('AbortError'), []])

    server.before = {}
    await signIn('bob')
    expect([await get(), count('POST /notes')]).toEqual(['bob', 1])
  })

  test('a call just before a sign-out is not sent as the next user, nor one with a slow builder', async () => {
    const outcomes = await page.evaluate(async () => {
      const { write, outcomeOf, user, signIn, signOut } = window.app
      const { promise: slowBody, resolve } = Promise.withResolvers()
      const calls = [write('notes'), write.with({ signal: user.signal })('notes', slowBody)]
      const results = Promise.all(calls.map(outcomeOf))
      await signOut()
      await signIn('bob', 'right')
      resolve('a')
      return results
    })
    expect([outcomes, count('POST /notes')]).toEqual([['AbortError', 'AbortError'], 0])
  })

  test("a call's own signal works", async () => {
    server.before['POST /slow'] = () => hang
    const outcomes = await page.evaluate(() => {
      const signals = [AbortSignal.abort('own'), AbortSignal.timeout(20)]
      const calls = signals.map((signal) => window.app.write.with({ signal })('slow'))
      return Promise.all(calls.map(window.app.outcomeOf))
    })
    expect(outcomes).toEqual(['own', 'TimeoutError'])
  })

  test('each failure gives one toast, and a failed refresh is one failure', async () => {
    expect(await get('broken')).toBe(has.envelope ? 200 : 409)
    await page.evaluate(() => window.app.read.with({ onError: false }).safe('broken'))
    await signIn('ada', 'wrong')
    expect(await page.evaluate(() => window.app.signInForms)).toBe(0)

    server.expireSessions()
    server.before['POST /session'] = () => until(() => count('GET /late') === 3)
    const statuses = await Promise.all(['late1', 'late2', 'late3'].map((path) => get(path)))
    expect(statuses).toEqual([401, 401, 401])
    expect(await toasts()).toEqual(['No credit', 'Wrong password', 'No session'])
    expect(await page.evaluate(() => window.app.signInForms)).toBeGreaterThan(0)
  })

  if (has.cookie) {
    /** A second read leaves during the refresh, and its 401 comes only after the first one's repeat. */
    async function readAcrossRefresh(tab) {
      server.expireTokens()
      let second
      server.before['POST /session'] = async () => {
        second ??= get('me', tab)
        await until(() => count('GET /me') > 1)
      }
      server.before['GET /me'] = async () => {
        if (count('GET /me') === 2) await tab.waitForFunction(() => window.hasRefreshed)
      }
      await tab.evaluate(() => {
        const send = fetch
        window.fetch = async (url, init) => {
          const response = await send(url, init)
          await response.clone().text()
          if (url.endsWith('/session')) setTimeout(() => (window.hasRefreshed = true), 200)
          return response
        }
      })
      return [await get('me', tab), await second]
    }

    test('a repeat joins no read from before the refresh', async () => {
      expect(await readAcrossRefresh(page)).toEqual(['ada', 'ada'])
    })

    test('it would, if the refresh went round withDedupe', async () => {
      const code = signedInModule(changes).replace('  fetch: send,\n', '')
      expect(await readAcrossRefresh(await openTab(code))).toEqual([401, 'ada'])
    })
  }

  if (has.lock) {
    /** Two tabs get a 401 at once, and the first refresh is slow. */
    async function race(code?) {
      const tabs = [await openTab(code), await openTab(code)]
      server.expireTokens()
      const isWaiting = async () => (await navigator.locks.query()).pending.length
      server.before['POST /session'] = async () => {
        while (count('POST /session') < 2 && !(await page.evaluate(isWaiting)));
      }
      return (await Promise.all(tabs.map((tab, index) => get(`${index}`, tab)))).sort()
    }

    test('under the lock, two tabs are both renewed', async () => {
      expect(await race()).toEqual(['ada', 'ada'])
    })

    test('with a lock that is shared, one spends the token again', async () => {
      const code = signedInModule(changes).replace("'refresh', {", "'refresh', { mode: 'shared',")
      expect(await race(code)).toEqual([401, 'ada'])
    })

    test('a sign-out ends the wait for the lock', async () => {
      const waiting = () =>
        page.evaluate(async () => (await navigator.locks.query()).pending.length)
      await page.evaluate(
        () => void navigator.locks.request('refresh', () => new Promise(() => {})),
      )
      server.expireTokens()
      const result = get()
      while (!(await waiting()));
      await signOut()
      expect([await result, await waiting()]).toEqual(['AbortError', 0])
    })
  }

  if (has.envelope) {
    test.each([
      { 'content-type': 'text/event-stream' },
      { 'content-type': 'application/json', 'content-disposition': 'attachment' },
    ])('shouldRefresh does not wait for the body under %j', async (headers) => {
      server.before['GET /endless'] = () => (request, response) =>
        response.writeHead(200, headers).write('[')
      const status = await page.evaluate(() =>
        window.app.endpoint({ buildURI: () => 'endless', responseType: ({ status }) => status })(),
      )
      expect(status).toBe(200)
    })

    test('a body that is no envelope fails as usual, with a toast', async () => {
      server.before['GET /me'] = () => reply(200, '<', { 'content-type': 'application/json' })
      server.before['GET /gone'] = () => json(null, 404)
      expect([await get(), await get('gone')]).toEqual([200, 404])
      expect(await toasts()).toEqual(Array(2).fill('The request failed.'))
    })
  }

  if (has.lateBase) {
    test('the base is read at each call, and no path leaves it', async () => {
      expect([await get('@127.0.0.1/c'), server.log.at(-1)]).toEqual([
        'ada',
        'GET /@127.0.0.1/c ada',
      ])
      await page.evaluate(() => delete window.app.settings.server)
      await expect(page.evaluate(() => window.app.read('me'))).rejects.toThrow('no server is set')
    })
  }
})

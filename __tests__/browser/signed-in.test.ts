// The signed-in module of docs/sessions.md, with each of its changes and with all of them.
import { combinations, overMini, signedInModule } from '../docs/signed-in-module'
import { until } from '../support/async'
import { launchChromium } from '../support/browser'
import { recipe } from '../support/markdown'
import { hang, json, reply, reset, useServer } from '../support/server'
import { signInServer } from './sign-in-server'
import { openApp, untilHeard } from './signed-in-app'

const [site, api, foreign] = [useServer(), useServer(), useServer()]
let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser.close())

describe.each([...combinations, ['mini', []]])('with %s', (name, changes) => {
  const module = (name === 'mini' ? overMini : String)(signedInModule(changes))
  const withoutEndOn = module.replace('createSession({', '$& endOn: [],')
  const has = Object.fromEntries(changes.map((change) => [change, true]))
  let context, page, server

  const openTab = (code = module) => openApp(context, site.base, api.base, code)
  const get = (path?, tab = page) => tab.evaluate((path) => window.app.get(path), path)
  const signIn = (user, password = 'right') =>
    page.evaluate((args) => window.app.outcomeOf(window.app.signIn(...args)), [user, password])
  const signOut = () => page.evaluate(() => window.app.signOut())
  const toasts = () => page.evaluate(() => window.app.toasts)
  const count = (start) => server.log.filter((line) => line.startsWith(start)).length

  /** A tab that has restored its session, with no trace of that in the log. */
  async function openUsedTab(code?) {
    const tab = await openTab(code)
    await get('me', tab)
    server.log = []
    return tab
  }

  /** The first refresh lasts until a second one has come, or waits for the lock. */
  function holdFirstRefresh() {
    const isWaiting = async () => (await navigator.locks.query()).pending.length
    server.before['POST /session'] = async () => {
      while (count('POST /session') < 2 && !(await page.evaluate(isWaiting)));
    }
  }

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
    server.before['DELETE /session'] = () => answer
    await untilHeard(other, signOut)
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
    // Where the server is told first, its answer could otherwise overtake that of the first call.
    server.before['DELETE /session'] = async () => void (await page.evaluate(() => window.first))
    const outcomes = await page.evaluate(async () => {
      const { write, outcomeOf, session, signIn, signOut } = window.app
      const { promise: slowBody, resolve } = Promise.withResolvers()
      const calls = [write('notes'), write.with({ signal: session.signal })('notes', slowBody)]
      const results = Promise.all(calls.map(outcomeOf))
      window.first = outcomeOf(calls[0])
      await signOut()
      await signIn('bob', 'right')
      resolve('a')
      return results
    })
    // While the server is told first, the user is still signed in.
    const expected = has.serverFirst
      ? [['ada', 'AbortError'], 1]
      : [['AbortError', 'AbortError'], 0]
    expect([outcomes, count('POST /notes')]).toEqual(expected)
  })

  test('a waiting write is not repeated for the next user, who signs in with no sign-out', async () => {
    const other = await openTab()
    await get('me', other)
    let release
    server.before['POST /notes'] = () => new Promise((resolve) => (release = resolve))
    server.expireTokens()
    const waiting = other.evaluate(() => window.app.outcomeOf(window.app.write('notes')))
    await until(() => release)
    await untilHeard(other, () => signIn('bob'))
    release()
    expect([await waiting, await get('me', other)]).toEqual(['AbortError', 'bob'])
    expect(count('POST /notes')).toBe(1)
  })

  test("after a reload, a route that also serves visitors gives the user's answer", async () => {
    server.expireTokens()
    const tab = await openTab()
    const feeds = await tab.evaluate(() => Promise.all(['feed', 'feed', 'me'].map(window.app.get)))
    expect([feeds, await get('feed', tab)]).toEqual([['ada', 'ada', 'ada'], 'ada'])
    expect(count('POST /session')).toBe(1)
  })

  test('a visitor sends no refresh, and five 401s lead to the sign-in with no toast', async () => {
    await context.clearCookies({ name: /refresh|token/ })
    await page.evaluate(() => localStorage.clear())
    server.before['POST /session'] = () => reply(400)
    page = await openTab()
    expect([await get('feed'), await get('feed')]).toEqual(['a visitor', 'a visitor'])
    expect(await page.evaluate(() => window.app.signInForms)).toBe(0)
    expect(await Promise.all([...'abcde'].map((path) => get(path)))).toEqual(Array(5).fill(401))
    expect([await toasts(), await page.evaluate(() => window.app.signInForms)]).toEqual([[], 5])
    expect(count('POST /session')).toBe(0)
  })

  test('a restore whose status is not in endOn fails its call, and the next tries again', async () => {
    server.expireTokens()
    server.before['POST /session'] = () => reply(403)
    page = await openTab(withoutEndOn)
    expect([await get('feed'), count('GET /feed')]).toEqual([403, 0])
    server.before = {}
    expect(await get('feed')).toBe('ada')
  })

  test.each([
    ['a 500', reply(500), 'http'],
    ['a reset', reset, 'network'],
    ['a 429', reply(429), 'http'],
    ['a page of HTML', reply(200, '<html>', { 'content-type': 'text/html' }), 'parse'],
  ])(
    'a restore that meets %s fails its calls, and the next tries again',
    async (_, fault, kind) => {
      server.expireTokens()
      server.before['POST /session'] = () => fault
      page = await openTab()
      const kinds = await page.evaluate(() =>
        Promise.all([1, 2].map(() => window.app.write('cart').catch(({ kind }) => kind))),
      )
      expect([kinds, count('POST /cart')]).toEqual([[kind, kind], 0])
      server.before = {}
      expect(await page.evaluate(() => window.app.write('cart'))).toBe('ada')
      expect(await toasts()).toEqual(['The request failed.'])
    },
  )

  test('a failed sign-out holds, though the app then clears localStorage', async () => {
    const other = await openUsedTab()
    server.before['DELETE /session'] = () => reset
    await untilHeard(other, signOut)
    await page.evaluate(() => localStorage.clear())
    expect([await get(), await get('me', other), await get('me', await openTab())]).toEqual([
      401, 401, 401,
    ])
    expect(count('POST /session')).toBe(0)
  })

  test('after a sign-in with no token, as by OAuth, the next call asks for one', async () => {
    await page.evaluate(() => window.app.session.start())
    expect([await get('feed'), count('POST /session')]).toEqual(['ada', 1])
  })

  test('another base gets neither the token nor the CSRF header', async () => {
    const allowed = {
      origin: site.base,
      credentials: 'true',
      headers: 'authorization,x-csrf-token',
    }
    const headers = Object.entries(allowed).map(([name, value]) => [
      `access-control-allow-${name}`,
      value,
    ])
    foreign.answer(json({ code: 0 }, 200, Object.fromEntries(headers)))
    await page.evaluate((base) => window.app.write.with({ base }).safe('notes'), foreign.base)
    const sent = foreign.requests.map(
      ({ headers }) => headers.authorization ?? headers['x-csrf-token'],
    )
    // With a late base, every URL goes under that.
    expect(sent).toEqual(has.lateBase ? [] : [undefined])
    if (has.lateBase) expect(server.log.at(-1)).toBe(`POST /${foreign.base}/notes ada`)
  })

  test('a call that has a signal leaves no listener for the sign-out', async () => {
    await page.evaluate(async () => {
      for (let count = 0; count < 5; count++)
        await window.app.read.with({ signal: new AbortController().signal })('me')
    })
    const { result } = await (
      await context.newCDPSession(page)
    ).send('Runtime.evaluate', {
      expression: 'getEventListeners(app.session.signal).abort?.length ?? 0',
      includeCommandLineAPI: true,
    })
    expect(result.value).toBe(0)
  })

  test.each([
    ['as written', {}, 4],
    ['with retry: false', { retry: false }, 1],
  ])('the toasts of a failed TanStack query, %s', async (name, options, expected) => {
    const query = recipe('TanStack Query').replace(
      /^import { isFetcherError.*/m,
      '$&\nconst fetchUser = endpoint({ buildURI: () => "broken" })',
    )
    page = await openTab(`${module}${query}export { QueryClient } from '@tanstack/query-core'`)
    await page.evaluate((options) => {
      const { QueryClient, userQuery } = window.app
      return new QueryClient().query({ ...userQuery(1), retryDelay: 0, ...options }).catch(() => {})
    }, options)
    expect(await toasts()).toEqual(Array(expected).fill('No credit'))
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

  test('each failure gives one toast, and a refused refresh leads to the sign-in', async () => {
    expect(await get('broken')).toBe(has.envelope ? 200 : 409)
    await page.evaluate(() => window.app.read.with({ onError: false }).safe('broken'))
    await signIn('ada', 'wrong')
    expect(await page.evaluate(() => window.app.signInForms)).toBe(0)

    server.expireSessions()
    server.before['POST /session'] = () => until(() => count('GET /late') === 3)
    const statuses = await Promise.all(['late1', 'late2', 'late3'].map((path) => get(path)))
    expect(statuses).toEqual([401, 401, 401])
    expect(await toasts()).toEqual(['No credit', 'Wrong password'])
    expect(await page.evaluate(() => window.app.signInForms)).toBeGreaterThan(0)
  })

  const isSignedIn = (tab = page) => tab.evaluate(() => window.app.session.isSignedIn)

  test('a user who comes back to an ended session is a visitor, and can sign in', async () => {
    server.expireSessions()
    const other = page
    await untilHeard(other, async () => {
      page = await openTab()
      const seen = await page.evaluate(() => Promise.all(['feed', 'me'].map(window.app.get)))
      expect(seen).toEqual(['a visitor', 401])
    })
    expect([await isSignedIn(), await isSignedIn(other), await toasts()]).toEqual([
      false,
      false,
      [],
    ])
    expect([await get(), await get('me', other), await get('me', await openTab())]).toEqual([
      401, 401, 401,
    ])
    expect([count('POST /session'), count('GET /me')]).toEqual([1, 4])
    await signIn('bob')
    expect(await get()).toBe('bob')
  })

  test.each([400, 401, 403])('a refresh that gets a %i ends the session', async (status) => {
    server.expireTokens()
    server.before['POST /session'] = () => reply(status)
    expect([await get(), await isSignedIn(), await get()]).toEqual([status, false, 401])
    expect(count('POST /session')).toBe(1)
    expect(await page.evaluate(() => window.app.signInForms)).toBe(status === 401 ? 2 : 1)
  })

  test("an endpoint's own 401 and a wrong password end nothing", async () => {
    server.before['GET /password'] = () => reply(401)
    expect([await get('password'), await signIn('ada', 'wrong')]).toEqual([401, 401])
    expect([await isSignedIn(), await get()]).toEqual([true, 'ada'])
  })

  test("a visitor's write that gets a 401 is sent once", async () => {
    await signOut()
    const outcome = await page.evaluate(() => window.app.outcomeOf(window.app.write('notes')))
    expect([outcome, count('POST /notes')]).toEqual([401, 1])
  })

  if (has.serverFirst) {
    test('the sign-out reaches the server as the user, though onChange leaves the page', async () => {
      server.expireTokens()
      server.before['DELETE /session'] = () =>
        server.log.at(-1).endsWith('nobody') ? reply(401) : undefined
      await page.evaluate(() => {
        window.app.hooks.onChange = () => location.assign('/bye')
        window.app.signOut()
      })
      await page.waitForURL('**/bye')
      expect(server.log.at(-1)).toBe('DELETE /session ada')
    })

    test('a slow sign-out does not sign the next user out', async () => {
      const other = await openTab()
      server.before['DELETE /session'] = () => hang
      const leaving = signOut()
      await until(() => count('DELETE /session'))
      await other.evaluate(() => window.app.signIn('bob', 'right'))
      await leaving
      expect(await get()).toBe('bob')
    })
  }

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
      const code = module.replace('  fetch: send,\n', '')
      expect(await readAcrossRefresh(await openUsedTab(code))).toEqual([401, 'ada'])
    })
  }

  describe('with a single-use token', () => {
    /** Two tabs get a 401 at once. */
    async function race(code?) {
      const tabs = [await openUsedTab(code), await openUsedTab(code)]
      server.expireTokens()
      holdFirstRefresh()
      return (await Promise.all(tabs.map((tab, index) => get(`${index}`, tab)))).sort()
    }

    test('under the lock, two tabs are both renewed', async () => {
      expect(await race()).toEqual(['ada', 'ada'])
    })

    test('two tabs that load at once both restore the session', async () => {
      server.expireTokens()
      const tabs = [await openTab(), await openTab()]
      holdFirstRefresh()
      expect(await Promise.all(tabs.map((tab) => get('feed', tab)))).toEqual(['ada', 'ada'])
    })

    test('where there are no locks, one spends the token again', async () => {
      // With `endOn`, that tab's 401 would race to sign the other tab out.
      const code = `delete Navigator.prototype.locks\n${withoutEndOn}`
      expect(await race(code)).toEqual([401, 'ada'])
    })

    test('a sign-out ends the wait for the lock', async () => {
      const waiting = () =>
        page.evaluate(async () => (await navigator.locks.query()).pending.length)
      await page.evaluate(
        () => void navigator.locks.request('thunkfetch-session', () => new Promise(() => {})),
      )
      server.expireTokens()
      const result = get()
      while (!(await waiting()));
      await signOut()
      expect([await result, await waiting()]).toEqual(['AbortError', 0])
    })
  })

  if (has.adoption) {
    const adopt = () => page.evaluate(() => window.app.adoptOldSession())
    const forget = () => page.evaluate(() => localStorage.clear())

    test('an older cookie is adopted once, and not after a failed sign-out', async () => {
      await forget()
      server.before['POST /session'] = () => reply(503)
      await adopt()
      server.before = { 'DELETE /session': () => reset }
      expect([await get(), await adopt(), await get()]).toEqual([401, undefined, 'ada'])
      await signOut()
      await forget()
      expect([await adopt(), await get()]).toEqual([undefined, 401])
    })

    test('two tabs that load together spend the older cookie once', async () => {
      await forget()
      const tabs = [await openTab(), await openTab()]
      holdFirstRefresh()
      await Promise.all(tabs.map((tab) => tab.evaluate(() => window.app.adoptOldSession())))
      expect(count('POST /session')).toBe(1)
      for (const tab of tabs) {
        await tab.waitForFunction(() => window.app.session.isSignedIn, null, { polling: 10 })
        expect(await get('me', tab)).toBe('ada')
      }
    })

    test('nor after a sign-out that the earlier code remembered', async () => {
      await forget()
      await page.evaluate(() => localStorage.setItem('signed-out', 'yes0.1'))
      expect([await adopt(), await get(), count('POST /session')]).toEqual([undefined, 401, 0])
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
        window.app.endpoint({
          buildURI: () => 'endless',
          responseType: ({ status }) => status,
        })(),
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

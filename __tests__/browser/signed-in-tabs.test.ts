// The signed-in module in two tabs: with a refresh token in the body, with no refresh route, and at random.
import fc from 'fast-check'
import { bodyInEnvelope, noRefreshCombinations, signedInModule } from '../docs/signed-in-module'
import { until } from '../support/async'
import { json, reply, reset } from '../support/server'
import { untilHeard } from './signed-in-app'
import { signIn, signOut, useTwoTabs } from './two-tabs'

const start = useTwoTabs()

test.each([['body', ['body']], bodyInEnvelope])(
  'with %s, a tab that refetches as soon as it hears of a change follows it',
  async (name, changes) => {
    const { server, tabs } = await start(signedInModule(changes), changes)
    const [first, second] = tabs
    await second.evaluate(() => {
      window.app.hooks.onChange = () => (window.refetched = window.app.get())
    })
    async function seenAfter(change) {
      await untilHeard(second, change)
      const refetched = await second.evaluate(() => window.refetched)
      await untilStoresAgree(tabs)
      server.expireTokens()
      return [refetched, await first.evaluate(() => window.app.get())]
    }
    expect(await seenAfter(() => signIn(first, 'ada'))).toEqual(['ada', 'ada'])
    expect(await seenAfter(() => signIn(first, 'bob'))).toEqual(['bob', 'bob'])
    expect(await seenAfter(() => signOut(first))).toEqual([401, 401])
    expect(await first.evaluate(() => localStorage.length)).toBe(0)
  },
)

test.each([['body', ['body']], bodyInEnvelope])(
  'with %s, a sign-out tells the server, and no dead token stays stored',
  async (name, changes) => {
    const { server, api, tabs } = await start(signedInModule(changes), changes)
    const [tab] = tabs
    const stored = () => tab.evaluate(() => localStorage.getItem('refresh'))
    await signIn(tab, 'ada')
    const refresh = await stored()
    await signOut(tab)
    expect([api.last.url, JSON.parse(api.last.body), await stored()]).toEqual([
      '/sign-out',
      { refresh },
      null,
    ])

    await signIn(tab, 'ada')
    server.expireSessions()
    server.before['POST /session'] = () => reply(500)
    expect([await tab.evaluate(() => window.app.get()), await stored()]).toEqual([
      500,
      expect.any(String),
    ])
    server.before = {}
    expect([await tab.evaluate(() => window.app.get()), await stored()]).toEqual([401, null])
  },
)

test('an upload has its time, where another call times out', async () => {
  const { server, tabs } = await start(signedInModule([]))
  const [tab] = tabs
  await signIn(tab, 'ada')
  await tab.clock.install()
  let release
  const released = new Promise((resolve) => (release = resolve))
  server.before['POST /photos'] = () => released
  const outcomes = tab.evaluate(() => {
    const options = { buildURI: () => 'photos', buildBody: () => new Blob([new Uint8Array(2e6)]) }
    const { endpoint, upload } = window.app
    return Promise.all([endpoint, upload].map((make) => make(options)().catch(({ kind }) => kind)))
  })
  await until(() => server.log.filter((line) => line.includes('/photos')).length === 2)
  await tab.clock.fastForward(120_000)
  release()
  expect(await outcomes).toEqual(['timeout', 'ada'])
})

test("the toast shows a problem's detail, or else a message", async () => {
  const { server, tabs } = await start(signedInModule([]))
  const [tab] = tabs
  for (const body of [
    { title: 'Forbidden', detail: 'No credit' },
    { detail: [], message: 'Taken' },
    {},
  ]) {
    server.before['GET /me'] = () => json(body, 403, { 'content-type': 'application/problem+json' })
    await tab.evaluate(() => window.app.get())
  }
  expect(await tab.evaluate(() => window.app.toasts)).toEqual([
    'No credit',
    'Taken',
    'The request failed.',
  ])
})

test.each(noRefreshCombinations)(
  'with %s, the app learns that the session has ended',
  async (name, changes) => {
    const { server, tabs, load } = await start(signedInModule(changes), changes)
    const [tab] = tabs
    const ask = () =>
      tab.evaluate(async () => [
        await window.app.get('feed'),
        await window.app.get('notes'),
        window.app.session.isSignedIn,
      ])
    await signIn(tab, 'ada')
    await load(tab)
    expect(await ask()).toEqual(['ada', 'ada', true])
    server.expireSessions()
    expect(await ask()).toEqual(['a visitor', 401, false])
    expect(server.log.filter((line) => line.includes('/session'))).toEqual([])
  },
)

/** A write to the store reaches another tab a moment late. This asks nothing of the session. */
async function untilStoresAgree(tabs) {
  const storeOf = (tab) => tab.evaluate(() => String(Object.entries(localStorage).sort()))
  while ((await storeOf(tabs[0])) !== (await storeOf(tabs[1])));
}

const faults = [reply(500), reply(429), reset, reply(200, '<html>')]
const step = fc.record({
  action: fc.constantFrom('call', 'hold', 'signIn', 'signOut', 'expire', 'reload', 'outage'),
  tab: fc.nat(1),
  choice: fc.nat(faults.length - 1),
})

describe.each([[[]], [['cookie']], [['body']]])('random runs with %j', (changes) => {
  test.each([1, 2, 3, 4])('each request is sent as the user who called (seed %i)', async (seed) => {
    // With no waits between retries, an outage takes no time.
    const code = signedInModule(changes).replace('maxDelay: 3000', 'delay: 0')
    const { server, api, tabs, load } = await start(code, changes)
    let user, held
    let isDown = false
    /** By path, who was signed in when the call was made. */
    const callers = new Map()

    function write(tab) {
      const path = `notes/${callers.size}`
      callers.set(`/${path}`, user)
      const send = (path) => window.app.write(path).catch((e) => e.status ?? e.kind ?? e.name)
      return { route: `POST /${path}`, outcome: tab.evaluate(send, path) }
    }
    const possible = (caller, mayFail) => [
      caller ?? 401,
      ...(caller && mayFail ? [500, 429, 'network', 200] : []),
    ]
    async function settleHeld() {
      if (!held) return
      held.release()
      const expected = held.isReplaced ? ['AbortError'] : possible(held.caller, true)
      expect(expected).toContain(await held.outcome)
      held = undefined
    }
    async function changeUser(next, change) {
      const isChange = user || next
      await change()
      user = next
      if (!held || !isChange) return
      await untilStoresAgree(tabs)
      held.isReplaced = true
      await settleHeld()
    }

    const actions = {
      async call(tab) {
        expect(possible(user, isDown)).toContain(await write(tab).outcome)
      },
      /** The answer waits, so that the next steps come while the call is under way. */
      async hold(tab) {
        if (held || isDown) return
        let release
        const released = new Promise((resolve) => (release = resolve))
        const { route, outcome } = write(tab)
        server.before[route] = () => released
        held = { caller: user, release, outcome }
        await until(() => server.log.some((line) => line.startsWith(`${route} `)))
      },
      signIn: (tab, choice) => changeUser(`user${choice}`, () => signIn(tab, `user${choice}`)),
      signOut(tab, choice) {
        server.before['DELETE /session'] = server.before['POST /sign-out'] = () =>
          choice % 2 ? reset : undefined
        return changeUser(undefined, () => signOut(tab))
      },
      expire: () => server.expireTokens(),
      reload: (tab) => settleHeld().then(() => load(tab)),
      outage(tab, choice) {
        isDown = !isDown
        server.before['POST /session'] = () => (isDown ? faults[choice] : undefined)
      },
    }

    for (const { action, tab, choice } of fc.sample(step, { seed, numRuns: 40, unbiased: true })) {
      await actions[action](tabs[tab], choice)
      await untilStoresAgree(tabs)
      await actions.call(tabs[choice % 2])
      await untilStoresAgree(tabs)
    }
    await settleHeld()

    const sent = server.log.map((line) => line.split(' ')).filter(([, path]) => callers.has(path))
    // A token that has expired is nobody's.
    expect(sent.filter(([, path, as]) => ![callers.get(path), 'nobody'].includes(as))).toEqual([])
    expect(new Set(sent.map(([, , as]) => as)).size).toBeGreaterThan(2)
    const bare = api.requests.filter(
      ({ method, url, headers }) =>
        method === 'POST' &&
        callers.get(url) &&
        !(changes.includes('cookie') ? headers.cookie : headers.authorization),
    )
    expect(bare).toEqual([])
  })
})

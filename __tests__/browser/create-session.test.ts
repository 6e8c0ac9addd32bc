// createSession by itself. signed-in.test.ts has it in a whole module.
import { hang, json, reply } from '../support/server'
import { usePage } from './page'

const { run, server } = usePage()

test('start stores a new mark and no token, and end removes it', async () => {
  const seen = await run(async () => {
    const { start, end, token } = thunkfetch.createSession({ renew: () => 'renewed' })
    const read = async () => [{ ...localStorage }, await token()]
    return [
      await read(),
      (start('secret'), await read()),
      (start(), await read()),
      (end(), await read()),
    ]
  })
  const mark = { 'thunkfetch-session': expect.stringMatching(/^[\d.e-]+$/) }
  expect(seen).toEqual([
    [{}, undefined],
    [mark, 'secret'],
    [mark, 'renewed'],
    [{}, undefined],
  ])
  expect(seen[1][0]).not.toEqual(seen[2][0])
})

test('any stored mark means signed in, and each key is a session of its own', async () => {
  const seen = await run(() => {
    localStorage.setItem('thunkfetch-session', '1798174907000-0.5')
    const [usual, admin] = [undefined, 'admin'].map((key) =>
      thunkfetch.createSession({ renew() {}, key }),
    )
    const before = [usual.isSignedIn, admin.isSignedIn]
    admin.start('a')
    usual.end()
    return [...before, usual.isSignedIn, admin.isSignedIn, Object.keys(localStorage)]
  })
  expect(seen).toEqual([true, false, false, true, ['admin']])
})

test('listeners see the new user, and onChange runs once for each change', async () => {
  const seen = await run(() => {
    const log = []
    const note = (name) => log.push([name, session.isSignedIn, session.signal.aborted])
    const session = thunkfetch.createSession({ renew() {}, onChange: () => note('change') })
    session.end()
    session.signal.onabort = () => note('abort')
    session.start('a')
    localStorage.clear()
    note('use')
    return log
  })
  expect(seen).toEqual([
    ['abort', true, false],
    ['change', true, false],
    ['change', false, false],
    ['use', false, false],
  ])
})

test('what onChange throws is reported, and the sign-out holds', async () => {
  const seen = await run(async () => {
    const reported = new Promise((resolve) => (window.onunhandledrejection = resolve))
    localStorage.setItem('thunkfetch-session', 'a')
    const session = thunkfetch.createSession({ renew() {}, onChange: () => JSON.parse('') })
    session.end()
    return [session.isSignedIn, (await reported).reason.name]
  })
  expect(seen).toEqual([false, 'SyntaxError'])
})

test.each([
  ['a sign-in', "session.start('next')", 'next'],
  ['a sign-out', 'session.end()', undefined],
  ['a cleared store', 'localStorage.clear()', undefined],
])('a renew that ignores its signal gives nobody its token after %s', async (_, change, token) => {
  const seen = await run(async (change) => {
    const [asked, late] = [Promise.withResolvers(), Promise.withResolvers()]
    const session = thunkfetch.createSession({ renew: () => (asked.resolve(), late.promise) })
    session.start()
    const waiting = session.token().catch(({ name }) => name)
    await asked.promise
    new Function('session', change)(session)
    late.resolve('late')
    return [await waiting, await session.token()]
  }, change)
  expect(seen).toEqual(['AbortError', token])
})

test("a renew that never ends does not hold up the next user's", async () => {
  const token = await run(async () => {
    const asked = Promise.withResolvers()
    let renew = () => (asked.resolve(), new Promise(() => {}))
    const session = thunkfetch.createSession({ renew: () => renew() })
    session.start()
    session.token().catch(() => {})
    await asked.promise
    renew = () => 'second'
    session.start()
    return session.token()
  })
  expect(token).toBe('second')
})

test.each([true, false])('a restore and a refresh share one renew (locks: %s)', async (locks) => {
  const seen = await run(async (locks) => {
    if (!locks) delete Navigator.prototype.locks
    let count = 0
    const { start, token, refresh } = thunkfetch.createSession({ renew: () => `t${++count}` })
    await refresh()
    start()
    return [await Promise.all([token(), refresh(), token()]), await refresh(), await token()]
  }, locks)
  expect(seen).toEqual([['t1', undefined, 't1'], undefined, 't2'])
})

test('a store that cannot be read means signed out, and start says why', async () => {
  const seen = await run(async () => {
    localStorage.setItem('thunkfetch-session', 'a')
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('denied', 'SecurityError')
      },
    })
    const session = thunkfetch.createSession({ renew: () => 'renewed' })
    session.end()
    const failure = await (async () => session.start('a'))().catch(({ name }) => name)
    return [failure, session.isSignedIn, await session.token()]
  })
  expect(seen).toEqual(['SecurityError', false, undefined])
})

test.each([
  ['createSession({})', 'renew must be a function'],
  ['createSession({ renew() {}, onChange: 1 })', 'onChange cannot be 1'],
  ["createSession({ renew() {}, key: '' })", 'key cannot be ""'],
  ["createSession({ renew() {}, key: '-a' })", 'key cannot be "-a"'],
  ['createSession({ renew() {}, key: 1 })', 'key cannot be 1'],
  ['createSession({ renew() {}, endOn: 401 })', 'endOn must be a list of numbers'],
  ["createSession({ renew() {}, endOn: ['401'] })", 'endOn must be a list of numbers'],
  ['createSession({ renew() {} }).subscribe()', 'listener must be a function'],
  ["createSession({ renew() {} }).start({ access: 'a' })", 'a token must be a string'],
])('%s is refused', async (code, message) => {
  await expect(run(`thunkfetch.${code}`)).rejects.toThrow(`TypeError: ${message}`)
})

test('a renew that gives no string fails the call, which sends nothing', async () => {
  const message = await run(() => {
    const session = thunkfetch.createSession({ renew: () => ({ access: 'a' }) })
    session.start()
    return thunkfetch.withAuth(fetch, session)('/').catch(String)
  })
  expect([message, server.requests]).toEqual(['TypeError: a token must be a string', []])
})

test("the session's signal does not displace a default signal", async () => {
  server.answer(hang, json('late'))
  const name = await run(() => {
    const { onRequest } = thunkfetch.createSession({ renew() {} })
    const send = thunkfetch.applyDefaults(fetch, () => ({ signal: AbortSignal.timeout(20) }))
    return thunkfetch
      .createFetcher({ base: '/', fetch: send, onRequest })()
      .catch(({ name }) => name)
  })
  expect(name).toBe('TimeoutError')
})

test('a change of user during the wait for the lock sends no refresh', async () => {
  const seen = await run(async () => {
    const [held, released] = [Promise.withResolvers(), Promise.withResolvers()]
    navigator.locks.request('thunkfetch-session', () => (held.resolve(), released.promise))
    await held.promise
    let renewals = 0
    const session = thunkfetch.createSession({ renew: () => void renewals++ })
    session.start()
    const waiting = session.token().catch(String)
    // No event tells of this.
    localStorage.clear()
    released.resolve()
    return [await waiting, renewals]
  })
  expect(seen).toEqual(["AbortError: the session's user has changed", 0])
})

test('an aborted call says why', async () => {
  server.answer(hang)
  const seen = await run(() => {
    const { onRequest, start } = thunkfetch.createSession({ renew() {} })
    const call = thunkfetch.createFetcher({ base: '/', onRequest })
    const calls = [call(), call.with({ signal: new AbortController().signal })()]
    start('a')
    return Promise.all(calls.map((pending) => pending.catch(String)))
  })
  expect(seen).toEqual(Array(2).fill("AbortError: the session's user has changed"))
})

test('a mock of the store that gives undefined means a visitor', async () => {
  const seen = await run(async () => {
    Object.defineProperty(window, 'localStorage', { value: { getItem() {} } })
    const session = thunkfetch.createSession({ renew: () => 'renewed' })
    session.end()
    return [session.isSignedIn, await session.token(), session.signal.aborted]
  })
  expect(seen).toEqual([false, undefined, false])
})

test("a redirect to another origin is a 'network' error, or an opaque 'http' one", async () => {
  const redirect = reply(302, '', { location: server.base.replace('127.0.0.1', 'localhost') })
  server.answer(redirect, reply(200), redirect)
  const seen = await run(async () => {
    const call = thunkfetch.createFetcher({ base: '/' })
    const results = [await call.safe(), await call.with({ redirect: 'manual' }).safe()]
    return results.map(({ error }) => [error.kind, error.response?.type])
  })
  expect(seen).toEqual([
    ['network', undefined],
    ['http', 'opaqueredirect'],
  ])
})

test('with no DOMException, a change of user still aborts', async () => {
  const aborted = await run(() => {
    delete window.DOMException
    const { start, signal } = thunkfetch.createSession({ renew() {} })
    start('a')
    return signal.aborted
  })
  expect(aborted).toBe(true)
})

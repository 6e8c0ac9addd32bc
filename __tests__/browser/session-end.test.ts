// createSession's `endOn` and `subscribe`. signed-in.test.ts has them in a whole module.
import { usePage } from './page'

const { run } = usePage()

describe('endOn', () => {
  /** Gives the page a session whose `renew` waits for `refuse`, and a log of its changes. */
  beforeEach(() =>
    run(() => {
      const asked = Promise.withResolvers()
      window.log = []
      window.session = thunkfetch.createSession({
        renew: () =>
          new Promise((resolve, reject) => (window.log.push('renew'), asked.resolve(reject))),
        onChange: () => window.log.push(window.session.isSignedIn),
        endOn: [401, 419],
      })
      window.whenAsked = asked.promise
    }),
  )

  test.each([
    ['token', 401, undefined],
    ['token', 419, undefined],
    ['refresh', 401, 401],
  ])(
    'after %s() has met a %i, it is a visitor, and nothing is aborted',
    async (member, status, outcome) => {
      const seen = await run(
        async ([member, status]) => {
          const { session, log, whenAsked } = window
          session.start(member === 'refresh' ? 'old' : undefined)
          const { signal } = session
          const waiting = [1, 2].map(() => session[member]().catch((error) => error.status))
          ;(await whenAsked)({ status })
          const outcomes = await Promise.all(waiting)
          await session.refresh()
          const after = [await session.token(), localStorage.length, signal.aborted, [...log]]
          session.start('next')
          return [outcomes, after, signal.aborted]
        },
        [member, status],
      )
      expect(seen).toEqual([
        [outcome, outcome],
        [undefined, 0, false, [true, 'renew', false]],
        true,
      ])
    },
  )

  test.each([{ status: 403 }, { status: 429 }, { status: 500 }, { kind: 'network' }, undefined])(
    '%j ends nothing',
    async (error) => {
      const seen = await run(async (error) => {
        const { session, log, whenAsked } = window
        session.start('old')
        const waiting = session.refresh().catch((thrown) => thrown === error)
        ;(await whenAsked)(error)
        return [await waiting, await session.token(), log]
      }, error)
      expect(seen).toEqual([true, 'old', [true, 'renew']])
    },
  )

  test.each([
    ['this tab', "session.start('next')"],
    ['a tab whose event has yet to come', "localStorage['thunkfetch-session'] = 'next'"],
  ])('a late refusal does not end a session that has started in %s', async (name, change) => {
    const seen = await run(async (change) => {
      const { session, log, whenAsked } = window
      session.start('old')
      const waiting = session.refresh().catch(({ name }) => name)
      const refuse = await whenAsked
      new Function('session', change)(session)
      refuse({ status: 401 })
      return [await waiting, session.isSignedIn, log]
    }, change)
    expect(seen).toEqual(['AbortError', true, [true, 'renew', true]])
  })
})

describe('subscribe', () => {
  test('a listener runs at once and at each change, until it is stopped', async () => {
    const seen = await run(async () => {
      const renew = () => Promise.reject({ status: 401 })
      const { subscribe, start, end, token } = thunkfetch.createSession({ renew, endOn: [401] })
      const log = []
      const stop = subscribe((...args) => log.push(args))
      start('a')
      start()
      await token()
      end()
      start('b')
      end()
      stop()
      start('c')
      return log
    })
    expect(seen).toEqual([[false], [true], [true], [false], [true], [false]])
  })

  test('one function that subscribes twice is stopped twice', async () => {
    const runs = await run(() => {
      const session = thunkfetch.createSession({ renew() {} })
      let runs = 0
      const listener = () => runs++
      const [stop] = [session.subscribe(listener), session.subscribe(listener)]
      stop()
      session.start('a')
      return runs
    })
    expect(runs).toBe(3)
  })

  test('what a listener throws is reported, and the others run', async () => {
    const seen = await run(async () => {
      const errors = []
      const reported = new Promise((resolve) => {
        window.onunhandledrejection = ({ reason }) => errors.push(reason.name) > 1 && resolve()
      })
      const session = thunkfetch.createSession({ renew() {} })
      const log = []
      session.subscribe(() => JSON.parse(''))
      session.subscribe((value) => log.push(value))
      session.start('a')
      await reported
      return [log, errors]
    })
    expect(seen).toEqual([
      [false, true],
      ['SyntaxError', 'SyntaxError'],
    ])
  })

  test('listeners that are added, stopped or sign out during a change leave none with a stale value', async () => {
    const seen = await run(() => {
      const session = thunkfetch.createSession({ renew() {} })
      const log = { added: [], stopped: [], last: [] }
      session.subscribe((isSignedIn) => {
        if (!isSignedIn) return
        stop()
        session.subscribe((value) => log.added.push(value))
        session.end()
      })
      const stop = session.subscribe((value) => log.stopped.push(value))
      session.subscribe((value) => log.last.push(value))
      session.start('a')
      return log
    })
    expect(seen).toEqual({ added: [true, false], stopped: [false], last: [false, false, false] })
  })

  test('a change that subscribe finds runs the new listener once', async () => {
    const seen = await run(() => {
      const session = thunkfetch.createSession({ renew() {} })
      const log = []
      localStorage.setItem('thunkfetch-session', 'a')
      session.subscribe((value) => log.push(value))
      return log
    })
    expect(seen).toEqual([true])
  })
})

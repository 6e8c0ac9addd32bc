// A session stays with the user who signed in, whatever `renew` gives.
import { json, reply } from '../support/server'
import { usePage } from './page'

const { run, server } = usePage()
const jwt = (claims) => `e30.${Buffer.from(JSON.stringify(claims)).toString('base64url')}.signature`
const [ada, adaLater, bob] = [{ sub: 'adá?>' }, { sub: 'adá?>', iat: 2 }, { sub: 'bob' }].map(jwt)

/** Makes a write with a session over the stored `mark`, or one that `first` starts. `renew` gives `renewed` in turn. */
const write = (options) =>
  run(async ({ mark, first, renewed }) => {
    const { createFetcher, createSession, withAuth } = thunkfetch
    if (mark) localStorage.setItem('thunkfetch-session', mark)
    const session = createSession({ renew: () => renewed.shift() })
    if (first) session.start(first)
    const call = createFetcher({
      base: '/notes',
      buildBody: () => 'a',
      fetch: withAuth(fetch, session),
    })
    const outcome = await call().catch(({ name, message }) =>
      name === 'TypeError' ? message : name,
    )
    return [outcome, session.isSignedIn]
  }, options)
const tokensSent = () => server.requests.map(({ headers }) => headers.authorization.slice(7))

beforeEach(() => server.answer(reply(401), json('saved')))

test.each([
  ['after a sign-in', { first: ada, renewed: [bob] }, ada],
  ['after a restore from a mark that names nobody', { mark: 'yes', renewed: [ada, bob] }, ada],
  [
    "by simplejwt's user_id",
    { first: jwt({ user_id: 1 }), renewed: [jwt({ user_id: 2 })] },
    jwt({ user_id: 1 }),
  ],
])(
  "another user's token ends the session %s, and nothing is repeated",
  async (name, options, sent) => {
    expect([await write(options), tokensSent()]).toEqual([['AbortError', false], [sent]])
  },
)

test.each([
  ['a token', ada],
  ['no token, as OAuth has it', undefined],
])(
  "after a start with %s and a reload, another user's token ends the session",
  async (name, first) => {
    const changes = await run(
      async ([first, ada]) => {
        let count = 0
        const session = thunkfetch.createSession({ renew: () => ada, onChange: () => count++ })
        session.start(first)
        await session.token()
        return [count, session.isSignedIn]
      },
      [first, ada],
    )
    expect(changes).toEqual([1, true])
    expect([await write({ renewed: [bob] }), tokensSent()]).toEqual([['AbortError', false], []])
  },
)

test.each([
  ["the same user's", ada, adaLater],
  ['no JWT', 'a.b.c', 'other'],
  ['a JWT that names nobody', ada, jwt({})],
])('a token that is %s goes on', async (name, first, next) => {
  expect([await write({ first, renewed: [next] }), tokensSent()]).toEqual([
    ['saved', true],
    [first, next],
  ])
})

test.each([
  ['the first version', '1798174907000-0.5730148392617405'],
  ['the first version, with a small random number', '1798174907000-1.5e-7'],
  ['the first version, which may be any text', 'yes sub=bob'],
  ['the second version', '1798174907000-0.5\nsub=ada'],
])('a mark of %s keeps its user signed in', async (name, mark) => {
  const token = jwt({ sub: 'ada' })
  expect(await write({ mark, renewed: [token, token] })).toEqual(['saved', true])
  expect(await run(() => localStorage['thunkfetch-session'])).toBe(
    `${mark.split('\n')[0]}\nsub=ada`,
  )
})

test('null from renew, as errorHandler: false gives it, fails the call', async () => {
  expect([await write({ mark: 'yes', renewed: [null] }), tokensSent()]).toEqual([
    [expect.stringMatching('^renew must reject'), true],
    [],
  ])
})

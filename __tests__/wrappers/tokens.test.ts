// A token reaches only its own server, and a call goes only as its own user.
import { AsyncLocalStorage } from 'node:async_hooks'
import * as full from '../../src'
import * as mini from '../../src/mini'
import { rejection, sleep, until } from '../support/async'
import { json, reply, useServer } from '../support/server'
import { invisible } from '../support/wrappers'

const [server, other] = [useServer(), useServer()]
const redirect = (status, location) => reply(status, '', { location })
const log = () => server.requests.map(({ method, url }) => `${method} ${url}`)

describe.each(Object.entries({ full, mini }))('%s', (name, { createFactory, withAuth }) => {
  const make = (options, endpoint?) =>
    createFactory({
      base: server.base,
      fetch: withAuth(fetch, { token: () => 'secret', ...options }),
    })(endpoint)

  test('with origin, no other host gets the token', async () => {
    const call = make({ origin: `${server.base}/api` })
    await call()
    await call.with({ base: other.base })()
    expect([server, other].map(({ last }) => last.headers.authorization)).toEqual([
      'Bearer secret',
      undefined,
    ])
    expect(() => make({ origin: 'api.example.com' })).toThrow('origin cannot be')
  })

  describe('a key in a header of its own', () => {
    beforeEach(() => server.answer(redirect(302, other.base)))
    afterEach(() => delete globalThis.XMLHttpRequest)
    const header = 'x-api-key'

    test('follows no redirect', async () => {
      expect([(await rejection(make({ header })())).status, other.requests]).toEqual([302, []])
    })

    test.each([
      ['the init says so', () => make({ header }).with({ redirect: 'follow' })],
      ['there is no key', () => make({ header, token() {} })],
      ['the key is in authorization, which fetch drops', () => make()],
      ['CORS guards it', () => ((globalThis.XMLHttpRequest = class {}), make({ header }))],
    ])('a call follows one if %s', async (title, create) => {
      expect(await create()()).toEqual({ ok: true })
    })
  })

  describe('a 401 behind a redirect', () => {
    const run = async (method, status, location) => {
      server.answer(redirect(status, location), reply(401), json('done'))
      const refresh = jest.fn()
      const result = await make(
        { refresh },
        { request: { method }, buildURI: () => 'orders?a=1' },
      ).safe()
      expect(refresh).toHaveBeenCalledTimes(1)
      return result.status
    }

    test.each([
      ['POST', '/orders/7'],
      ['PUT', '/orders/?a=2'],
      ['POST', '/orders?a=1'],
    ])('a %s that led to %s is not repeated', async (method, location) => {
      expect(await run(method, 303, location)).toBe(401)
      expect(log()).toEqual([`${method} /orders?a=1`, `GET ${location}`])
    })

    test.each([
      ['POST', 308, '/orders/?a=1'],
      ['GET', 302, '/elsewhere'],
    ])('a %s whose %i led to %s is repeated', async (...args) => {
      expect(await run(...args)).toBe(200)
    })
  })

  describe('withDedupe outside withAuth', () => {
    const visitor = new AsyncLocalStorage()
    const token = async () => (await sleep(1), visitor.getStore())
    const between = {
      nothing: (inner) => inner,
      "a slow wrapper of the app's own": (inner) => async (url, init) => (
        await sleep(20),
        inner(url, { ...init })
      ),
      'a second withAuth': (inner) => withAuth(inner, { header: 'x-key', token: () => 'shared' }),
      ...invisible,
    }
    const echoLate = async (request, response) => (
      await sleep(80),
      json(request.headers.authorization ?? null)(request, response)
    )
    const callerOf = (wrap, options = { token }) => {
      server.answer(echoLate)
      const call = createFactory({
        base: server.base,
        fetch: full.withDedupe(wrap(withAuth(fetch, options))),
      })()
      return (name, init?) => visitor.run(name, call.with(init))
    }

    test.each(Object.keys(between))(
      'with %s between, each visitor gets their own answer, from one request',
      async (title) => {
        const callAs = callerOf(between[title])
        const visitors = ['a', 'b', 'a', undefined, 'b', 'c', undefined]
        const answers = await Promise.all(visitors.map((name) => callAs(name)))
        expect(answers).toEqual(visitors.map((name) => (name ? `Bearer ${name}` : null)))
        expect(server.requests).toHaveLength(4)
      },
    )

    test("one visitor's failure to get a token is not another's", async () => {
      const failing = async () => (await token()) ?? Promise.reject(new Error('signed out'))
      const callAs = callerOf(between["a slow wrapper of the app's own"], { token: failing })
      const outcomes = await Promise.all([rejection(callAs(undefined)), callAs('b')])
      expect(outcomes).toEqual([new Error('signed out'), 'Bearer b'])
    })

    test('visitors who have no token until a refresh get their own answers', async () => {
      const tokens = new Map()
      const callAs = callerOf(between.nothing, {
        token: () => tokens.get(visitor.getStore()),
        refresh: () => tokens.set(visitor.getStore(), visitor.getStore()),
      })
      server.answer((request, ...rest) =>
        (request.headers.authorization ? echoLate : reply(401))(request, ...rest),
      )
      expect(await Promise.all([callAs('a'), callAs('b')])).toEqual(['Bearer a', 'Bearer b'])
    })

    test('the others get their own if the first visitor leaves', async () => {
      const callAs = callerOf(between["a slow wrapper of the app's own"])
      const leaving = new AbortController()
      const calls = [rejection(callAs('a', { signal: leaving.signal })), callAs('b')]
      await sleep(5)
      leaving.abort('left')
      expect(await Promise.all(calls)).toEqual(['left', 'Bearer b'])
    })

    test('a visitor does not wait for the answer to another', async () => {
      const callAs = callerOf(between.nothing)
      let release
      server.answer((...args) => (release = () => echoLate(...args)), echoLate)
      const first = callAs('a')
      await until(() => release)
      expect(await callAs('b')).toBe('Bearer b')
      release()
      expect(await first).toBe('Bearer a')
    })
  })
})

test.each([
  ['follow', 302],
  ['error', 'TypeError'],
])("a Request whose redirect is '%s' ends as %s under a key of its own", async (mode, outcome) => {
  server.answer(redirect(302, other.base))
  const send = full.withAuth(fetch, { header: 'x-api-key', token: () => 'secret' })
  const sending = send(new Request(server.base, { redirect: mode }))
  expect([
    await sending.then(
      ({ status }) => status,
      ({ name }) => name,
    ),
    other.requests,
  ]).toEqual([outcome, []])
})

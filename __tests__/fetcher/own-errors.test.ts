// Each error is called what it is, in every entry.
import nodeFetch from 'node-fetch-2'
import * as full from '../../src'
import * as mini from '../../src/mini'
import { rejection } from '../support/async'
import { hang, json, reply, stall, startServer, useServer } from '../support/server'

const server = useServer()
const { applyDefaults, withAuth, withProgress, withRetry, withTimeout } = full
class SessionExpired extends Error {}

const places = {
  isResponseOK: (isResponseOK) => ({ isResponseOK }),
  token: (token) => ({ fetch: withAuth(fetch, { token }) }),
  refresh: (refresh) => ({ fetch: withAuth(fetch, { token: () => 't', refresh }) }),
  shouldRetry: (shouldRetry) => ({ fetch: withRetry(fetch, { shouldRetry }) }),
  onRetry: (onRetry) => ({ fetch: withRetry(fetch, { statuses: [401], onRetry }) }),
  delay: (delay) => ({ fetch: withRetry(fetch, { statuses: [401], delay }) }),
  onDownload: (onDownload) => ({ fetch: withProgress(fetch, { onDownload }) }),
  onUpload: (onUpload) => ({ fetch: withProgress(fetch, { onUpload }) }),
  defaults: (defaults) => ({ fetch: applyDefaults(fetch, defaults) }),
}

describe.each(Object.entries({ full, mini }))('%s', (name, { createFetcher }) => {
  const fail = (options) => rejection(createFetcher({ base: server.base, ...options })())

  test.each(Object.keys(places))(
    'what %s throws comes as it is, and is not retried',
    async (place) => {
      server.answer(json('no', 401))
      for (const error of [new SessionExpired(), Object.freeze(TypeError('bug')), 'signed out']) {
        const thrower = jest.fn(() => {
          throw error
        })
        const options = places[place](thrower)
        const send = withRetry(withTimeout(options.fetch ?? fetch, 10_000))
        expect(await fail({ ...options, request: { method: 'PUT', body: 'a' }, fetch: send })).toBe(
          error,
        )
        expect(thrower).toHaveBeenCalledTimes(1)
      }
    },
  )

  test("a wrapper's own error is not retried, though it has Expo's wording", async () => {
    class FetchError extends Error {}
    for (const error of [Error('fetch failed: 404'), new FetchError('fetch failed: 404')]) {
      const inner = jest.fn(() => Promise.reject(error))
      await fail({ fetch: { full, mini }[name].withRetry(inner, { delay: 0 }) })
      expect(inner).toHaveBeenCalledTimes(1)
    }
  })

  test("a framework's error with a digest comes as it is", async () => {
    const error = Object.assign(new Error('dynamic'), { digest: 'DYNAMIC_SERVER_USAGE' })
    expect(await fail({ fetch: withRetry(() => Promise.reject(error)) })).toBe(error)
  })

  test("any other rejection of a wrapper's fetch is a network error", async () => {
    const cause = new SessionExpired()
    const send = withAuth(() => Promise.reject(cause), { token: () => 't' })
    expect(await fail({ fetch: send })).toMatchObject({ kind: 'network', cause })
  })

  test.each([hang, stall()])('so does the reason of a default signal', async (handler) => {
    server.answer(handler)
    const signal = AbortSignal.timeout(100)
    expect(await fail({ fetch: applyDefaults(fetch, { signal }) })).toBe(signal.reason)
  })

  test('no message holds credentials or a query, also where it quotes its cause', async () => {
    const closed = await startServer(hang)
    await closed.close()
    const base = closed.base.replace('//', '//me:secret@')
    const quoting = (url) => Promise.reject(Error(`cannot reach (${url})`))
    for (const send of [fetch, nodeFetch, quoting, withTimeout(fetch, 0)]) {
      const { message } = await fail({ base, buildURI: () => 'a?key=secret two', fetch: send })
      expect(message).toMatch(`GET ${closed.base}/a: `)
      expect(message).not.toMatch(/me:|secret|two/)
    }
  })
})

test('safe has the status and data of a refresh that fails', async () => {
  server.answer(reply(401), json('no session', 404))
  const refresh = full.createFetcher({ base: `${server.base}/session` })
  const send = withAuth(fetch, { token: () => 't', refresh })
  const result = await full.createRestFetcher({ base: server.base, fetch: send }).safe('GET /a')
  const fields = { status: 404, data: 'no session' }
  expect(result).toEqual({ ok: false, ...fields, error: expect.objectContaining(fields) })
  expect(result.error.message).toBe(`GET ${server.base}/session: 404`)
})

test("a bug in a response type of the user's own is no network error", async () => {
  const responseType = async (response) => (await response.json()).missing.network
  const error = await rejection(full.createFetcher({ base: server.base, responseType })())
  expect(error).toMatchObject({ kind: 'parse', cause: { name: 'TypeError' } })
})

test('a refused origin is quoted without its credentials', () => {
  const make = () => withAuth(fetch, { token() {}, origin: '//me:secret@a.test?secret' })
  expect(make).toThrow(/^origin cannot be \/\/a.test$/)
})

test.each([
  'networks is not iterable',
  'terminatedAt is undefined',
  'error in row 3',
  'network errors: 2',
])('nor is a bug that says "%s"', async (message) => {
  const responseType = () => Promise.reject(TypeError(message))
  expect((await rejection(full.createFetcher({ base: server.base, responseType })())).kind).toBe(
    'parse',
  )
})

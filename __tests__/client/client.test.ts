import * as full from '../../src'
import * as mini from '../../src/mini'
import { collect, rejection } from '../support/async'
import { holdClock } from '../support/clock'
import { hang, json, reply, useServer } from '../support/server'

const server = useServer()
const wire = () => server.requests.map(({ method, url, body }) => `${method} ${url} ${body}`.trim())

describe.each(Object.entries({ full, mini }))('%s', (name, entry) => {
  const clientOf = (options?) =>
    entry.createClient(entry.createFactory({ base: `${server.base}/api/`, ...options }))

  test('each verb sends its method, query and body, also when it is passed on alone', async () => {
    const { get, head, delete: remove, post, put, patch } = clientOf({ request: { method: 'PUT' } })
    const init = Object.freeze({ query: { page: 2 }, method: 'OPTIONS' })
    expect([await get('/a', init), await head('a')]).toEqual([{ ok: true }, undefined])
    await remove('a')
    await remove('a', { body: [1] })
    for (const verb of [post, put, patch]) await verb('a', { params: 1, data: 2 }, init)
    expect(wire()).toEqual([
      'GET /api/a?page=2',
      'HEAD /api/a',
      'DELETE /api/a',
      'DELETE /api/a [1]',
      ...['POST', 'PUT', 'PATCH'].map((method) => `${method} /api/a?page=2 {"params":1,"data":2}`),
    ])
  })

  test('null and undefined are no body, and 0 and false are one', async () => {
    for (const body of [null, undefined, 0, false]) await clientOf().post('', body)
    expect(server.requests.map(({ body, headers }) => [body, headers['content-type']])).toEqual([
      ['', undefined],
      ['', undefined],
      ['0', 'application/json'],
      ['false', 'application/json'],
    ])
  })

  test("the factory's filter opens JSON, and no other response type", async () => {
    server.answer(json({ data: 7 }))
    const { get } = clientOf({ filterResponse: ({ data }) => data })
    expect([
      await get('a'),
      await get('a', { responseType: 'text' }),
      (await get('a', { responseType: 'blob' })).size,
    ]).toEqual([7, '{"data":7}', 10])
    expect(await clientOf({ responseType: 'text' }).get('a')).toBe('{"data":7}')
  })

  test("the factory's wrappers and hooks run, and the hooks get the call's own arguments", async () => {
    server.answer(reply(503), json('no', 404))
    const [onRequest, onError] = [jest.fn(), jest.fn()]
    const fetch = entry.withAuth(entry.withRetry(globalThis.fetch, { delay: 0 }), {
      token: () => 't',
    })
    const args = ['a', { title: 'Emma' }, { headers: { b: 'c' } }]
    const api = clientOf({ fetch, onRequest, onError, request: { headers: { a: 'b' } } })
    const {
      put: { safe },
    } = api
    expect(await safe(...args)).toMatchObject({ ok: false, status: 404, data: 'no' })
    expect(onRequest.mock.calls).toEqual([[expect.anything(), args]])
    expect(onError.mock.calls).toEqual([[expect.objectContaining({ status: 404 }), args]])
    expect(server.requests).toMatchObject(
      Array(2).fill({ headers: { a: 'b', b: 'c', authorization: 'Bearer t' } }),
    )

    await api.get.safe('a', { onError: false })
    expect(onError).toHaveBeenCalledTimes(1)
  })

  test("an init takes what .with takes, and fetch gets none of the client's own keys", async () => {
    const fetch = (url, init) => Response.json([url, init])
    const init = { base: '/b', fetch, cache: 'no-store', query: 'c', responseType: 'json' }
    expect(await clientOf().get('a', init)).toEqual([
      '/b/a?c',
      { method: 'GET', headers: {}, cache: 'no-store' },
    ])
    expect(await rejection(clientOf().get('a', { signal: AbortSignal.abort('stop') }))).toBe('stop')
    holdClock()
    server.answer(hang)
    expect((await rejection(clientOf().get('a', { timeout: 50 }))).kind).toBe('timeout')
  })

  test.each([
    ['get', ['a', { params: { page: 2 } }], /^params .* query/],
    ['post', ['a', {}, { params: { page: 2 } }], /^params .* query/],
    ['delete', ['a', { data: [1] }], /^data .* body/],
    ['get', ['a', { timeout: NaN }], 'timeout'],
    ['delete', [undefined], 'undefined'],
    ['get', ['../admin'], "'..'"],
    ['post', ['a', { tags: new Set() }], 'tags'],
  ])('%s(...%j) is refused as any call is', async (verb, args, message) => {
    const error = await rejection(clientOf()[verb](...args))
    expect([error.name, error.message]).toEqual(['TypeError', expect.stringMatching(message)])
    expect(await clientOf()[verb].safe(...args)).toEqual({ ok: false, error })
    expect([await clientOf({ errorHandler: false })[verb](...args), server.requests]).toEqual([
      null,
      [],
    ])
  })
})

test('a function as responseType reads pages', async () => {
  server.answer(json([1], 200, { link: '</?page=2>; rel=next' }), json([2]))
  const api = full.createClient(full.createFactory({ base: server.base }))
  expect(await collect(await api.get('', { responseType: full.paginate() }))).toEqual([1, 2])
})

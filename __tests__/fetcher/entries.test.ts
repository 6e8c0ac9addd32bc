// One contract for both entries: a program of thunkfetch/mini does the same on thunkfetch.
import * as full from '../../src'
import * as mini from '../../src/mini'
import { rejection, sleep } from '../support/async'
import { holdClock } from '../support/clock'
import { cut, hang, json, reply, reset, useServer } from '../support/server'

const server = useServer()

test('mini exports eight names, and the same FetcherError', () => {
  expect(Object.keys(mini).sort()).toEqual([
    'FetcherError',
    'createClient',
    'createFactory',
    'createFetcher',
    'isFetcherError',
    'uri',
    'withAuth',
    'withRetry',
  ])
  expect(mini.FetcherError).toBe(full.FetcherError)
})

describe.each(Object.entries({ full, mini }))('%s', (name, { createFetcher }) => {
  const call = (options, ...args) => createFetcher({ base: server.base, ...options })(...args)
  const sent = async (options) => (await call(options), server.last)

  test.each([
    ['/api/', '/users', '/api/users'],
    ['/api', 'users', '/api/users'],
    ['/api/\r', 'users', '/api/users'],
    ['/api', '', '/api'],
    ['/users', '?page=2', '/users?page=2'],
    ['/api', 'https://other.test/x', '/api/https://other.test/x'],
    ['/', '\\\t/other.test', '/other.test'],
  ])('%j and %j arrive as %s', async (base, path, url) => {
    expect((await sent({ base: server.base + base, buildURI: () => path })).url).toBe(url)
  })

  test.each([
    [{ a: [1, null, 'b c'], d: undefined, e: false }, '/a?x=0&a=1&a=b+c&e=false'],
    [new URLSearchParams('a=1&a=2'), '/a?x=0&a=1&a=2'],
    [[['a', '&']], '/a?x=0&a=%26'],
    ['?c=#fff&n=1,2', '/a?x=0&c=%23fff&n=1,2'],
    [{}, '/a?x=0'],
  ])('the query %p', async (query, url) => {
    expect((await sent({ buildURI: () => 'a?x=0', buildGet: async () => query })).url).toBe(url)
  })

  test.each([12, 0, 12n])('the path %p, as JavaScript may give it, is text', async (id) => {
    expect((await sent({ buildURI: () => id })).url).toBe(`/${id}`)
  })

  test('a query goes ahead of the fragment', async () => {
    expect((await sent({ buildURI: () => 'a#top', buildGet: () => 'b' })).url).toBe('/a?b')
  })

  test('headers merge by name, and each call has its own request', async () => {
    const request = { headers: new Headers({ A: '1', B: '1', C: '1' }) }
    const buildURI = ({ headers }) => (Object.assign(headers, { A: '2', b: undefined }), '')
    const { headers } = await sent({ request, buildURI })
    expect([headers.a, headers.b, headers.c]).toEqual(['2', undefined, '1'])
    expect((await sent({ request })).headers).toMatchObject({ a: '1', b: '1' })
  })

  test.each([
    [undefined, 'GET', '', undefined],
    [{ a: 1 }, 'POST', '{"a":1}', 'application/json'],
    [null, 'POST', 'null', 'application/json'],
    ['', 'POST', '', 'text/plain;charset=UTF-8'],
    [new Blob(['a'], { type: 'a/b' }), 'POST', 'a', 'a/b'],
    [Uint8Array.of(97), 'POST', 'a', undefined],
    [Uint8Array.of(97).buffer, 'POST', 'a', undefined],
    [new URLSearchParams('a=1'), 'POST', 'a=1', 'application/x-www-form-urlencoded;charset=UTF-8'],
  ])('the body %p', async (value, ...expected) => {
    const { method, body, headers } = await sent({ buildBody: () => value })
    expect([method, body, headers['content-type']]).toEqual(expected)
  })

  test('the arguments are read at the call', async () => {
    const draft = { title: 'a' }
    const buildURI = () => 'drafts'
    const saved = call(
      { buildURI, buildGet: (_, [query]) => query, buildBody: (_, [body]) => body },
      draft,
    )
    draft.title = ''
    await saved
    expect(server.last).toMatchObject({ url: '/drafts?title=a', body: '{"title":"a"}' })
  })

  test('a form gets its boundary, and a method its capitals', async () => {
    const request = { method: 'patch', headers: { 'Content-Type': 'a/b' }, body: new FormData() }
    expect(await sent({ request })).toMatchObject({
      method: 'PATCH',
      headers: { 'content-type': expect.stringMatching('boundary=') },
    })
  })

  test('reads JSON, an empty body, text and a blob, and says where there is no DOM', async () => {
    server.answer(reply(204), json('é'))
    expect([await call(), await call(), await call({ responseType: 'text' })]).toEqual([
      undefined,
      'é',
      '"é"',
    ])
    expect((await call({ responseType: 'blob' })).size).toBe(4)
    expect((await rejection(call({ responseType: 'dom' }))).message).toMatch('no DOM parser')
  })

  test.each([
    [json({ a: 1 }, 422), { kind: 'http', status: 422, data: { a: 1 } }],
    [reply(500, '<p>'), { kind: 'http', status: 500, data: '<p>' }],
    [reply(200, '{'), { kind: 'parse', status: 200, data: '{' }],
    [reset, { kind: 'network', status: undefined }],
    [cut(), { kind: 'network', status: 200 }],
  ])('a failure has its fields, and no query (%#)', async (handler, fields) => {
    server.answer(handler)
    const error = await rejection(call({ buildGet: () => ({ key: 'secret' }) }))
    expect(error).toBeInstanceOf(full.FetcherError)
    expect(error).toMatchObject(fields)
    expect(error.message).toMatch(`GET ${server.base}: `)
    expect(error.message).not.toMatch('secret')
  })

  test('isResponseOK, filterResponse and errorHandler', async () => {
    server.answer(json(2, 404))
    const filterResponse = async (data, args, { status }) => [data, args, status]
    expect(await call({ isResponseOK: async () => true, filterResponse }, 1)).toEqual([2, [1], 404])
    expect(await call({ errorHandler: false })).toBeNull()
    const errorHandler = (error, args, resolve) => sleep(5).then(() => resolve([error.data, args]))
    expect(await call({ errorHandler }, 1)).toEqual([2, [1]])
    expect(await rejection(call({ errorHandler: () => Promise.reject('mine') }))).toBe('mine')
  })

  test('an abort gives its reason, and the wrappers work', async () => {
    holdClock()
    server.answer(hang, reply(503), json('third'), hang)
    const send = full.withRetry(full.withTimeout(fetch, 300), { delay: 0 })
    expect(await call({ fetch: send })).toBe('third')
    const signal = AbortSignal.timeout(20)
    expect(await rejection(call({ request: { signal } }))).toBe(signal.reason)
  })
})

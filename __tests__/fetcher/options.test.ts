import { byContentType, createFetcher } from '../../src'
import { rejection, sleep } from '../support/async'
import { json, reply, useServer } from '../support/server'

const server = useServer()
const make = (options) => createFetcher({ base: server.base, ...options })

describe('builders', () => {
  test('run in the order URI, query, body, each awaited and given the arguments', async () => {
    const order = []
    const builder = (name, delay) => async (request, args) => {
      await sleep(delay)
      order.push(name)
      return name + args.join('')
    }
    await make({
      buildBody: builder('body', 0),
      buildGet: builder('query', 5),
      buildURI: builder('uri', 10),
    })(1, 2)
    expect(order).toEqual(['uri', 'query', 'body'])
    expect(server.last).toMatchObject({ url: '/uri12?query12', body: 'body12' })
  })

  test('change the request of their own call only', async () => {
    const request = Object.freeze({ headers: Object.freeze({ 'X-Shared': 'a' }) })
    const fetcher = make({
      request,
      buildURI: async (request, [id]) => {
        if (id) Object.assign(request, { method: 'put' }).headers['x-id'] = id
        await sleep(5)
        return id ?? ''
      },
    })
    await Promise.all([fetcher('1'), fetcher('2')])
    await fetcher()
    const seen = server.requests.map(({ method, url, headers }) => [url, method, headers['x-id']])
    expect(seen.sort()).toEqual([
      ['/', 'GET', undefined],
      ['/1', 'PUT', '1'],
      ['/2', 'PUT', '2'],
    ])
  })

  test('each get a plain lower-case record, whatever the one before left', async () => {
    const seen = []
    const leave = (next) => (request) => {
      seen.push(request.headers)
      request.headers = next(request.headers)
      return ''
    }
    await make({
      request: { headers: [['X-A', '1']] },
      buildURI: leave((headers) => new Headers({ ...headers, 'X-B': '2' })),
      buildGet: leave((headers) => ({ ...headers, 'X-A': '3' })),
      buildBody: leave((headers) => ({ ...headers, 'X-B': undefined })),
    })()
    expect(seen).toStrictEqual([
      { 'x-a': '1' },
      { 'x-a': '1', 'x-b': '2' },
      { 'x-a': '3', 'x-b': '2' },
    ])
    expect([server.last.headers['x-a'], server.last.headers['x-b']]).toEqual(['3', undefined])
  })
})

describe('responseType', () => {
  test.each([
    ['a 204', reply(204), 'GET'],
    ['HEAD', json({ a: 1 }), 'HEAD'],
    ['an empty 200', reply(200), 'GET'],
  ])('%s is undefined as JSON', async (name, handler, method) => {
    server.answer(handler)
    expect(await make({ request: { method } })()).toBeUndefined()
  })

  test.each([null, 0, false, ''])('the JSON value %j is kept', async (value) => {
    server.answer(json(value))
    expect(await make()()).toBe(value)
  })

  test('text is never parsed, and may be empty', async () => {
    server.answer(json({ a: 1 }), reply(204))
    const fetcher = make({ responseType: 'text' })
    expect([await fetcher(), await fetcher()]).toEqual(['{"a":1}', ''])
  })

  test('a blob keeps its bytes and its type', async () => {
    server.answer(reply(200, Buffer.from([0, 255]), { 'content-type': 'image/png' }))
    const blob = await make({ responseType: 'blob' })()
    expect([blob.type, ...new Uint8Array(await blob.arrayBuffer())]).toEqual(['image/png', 0, 255])
  })

  test('byContentType gives JSON, text, a blob or nothing', async () => {
    const labelled = (type, body) => reply(200, body, { 'content-type': type })
    server.answer(
      json([1]),
      labelled('text/csv; charset=latin1', Buffer.of(0xe9)),
      reply(204),
      labelled('application/pdf', '%PDF'),
    )
    const read = make({ responseType: byContentType })
    expect([await read(), await read(), await read(), (await read()).size]).toEqual([
      [1],
      'é',
      undefined,
      4,
    ])
  })

  test('a function gets the unread response', async () => {
    const responseType = async (response) => [response.status, await response.text()]
    expect(await make({ responseType })()).toEqual([200, '{"ok":true}'])
  })

  test.each([
    ['dom', 'no DOM parser'],
    ['xml', 'no XML parser'],
  ])('%s says that it cannot be read here', async (responseType, message) => {
    expect((await rejection(make({ responseType })())).message).toMatch(message)
  })
})

test('isResponseOK may be async, and decides both ways', async () => {
  const fetcher = make({ isResponseOK: async (response) => response.status === 404 })
  server.answer(json('gone', 404), json('fine'))
  expect(await fetcher()).toBe('gone')
  expect(await rejection(fetcher())).toMatchObject({ kind: 'http', status: 200, data: 'fine' })
})

test('filterResponse replaces the value, even with undefined', async () => {
  const filterResponse = async (data, [key]) => data[key]
  expect(await make({ filterResponse })('ok')).toBe(true)
  expect(await make({ filterResponse })('other')).toBeUndefined()
})

describe('with', () => {
  test('stacks, and leaves the fetcher that it came from alone', async () => {
    const fetcher = make({ request: { method: 'PUT' } })
    await fetcher.with({ headers: { a: '1' } }).with({ headers: { b: '2' }, method: 'DELETE' })()
    expect(server.last).toMatchObject({ method: 'DELETE', headers: { a: '1', b: '2' } })
    await fetcher()
    expect([server.last.method, server.last.headers.a]).toEqual(['PUT', undefined])
  })

  test('swaps fetch, and does not pass it on as an option', async () => {
    const [own, other] = [jest.fn(fetch), jest.fn(fetch)]
    const fetcher = make({ fetch: own })
    await fetcher.with({ fetch: other }).with({})()
    await fetcher.with({ fetch: undefined })()
    expect([own.mock.calls.length, other.mock.calls.length]).toEqual([1, 1])
    expect(other.mock.calls[0][1]).not.toHaveProperty('fetch')
  })
})

test('fetch is called as a plain function, with a string and every unknown key', async () => {
  const fetch = jest.fn(() => new Response())
  await createFetcher({ base: new URL('https://a.test'), request: { next: { tags: [] } }, fetch })()
  expect(fetch.mock.contexts).toEqual([undefined])
  expect(fetch.mock.calls).toEqual([
    ['https://a.test/', { method: 'GET', headers: {}, next: { tags: [] } }],
  ])
})

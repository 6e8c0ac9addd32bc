import { once } from 'node:events'
import jsonServer from 'json-server'
import { createFactory, createFetcher, paginate, withAuth } from '../../src'
import { nextLinkOf } from '../../src/streams/link'
import { collect, rejection, sleep, streamOf } from '../support/async'
import { holdClock, passTime } from '../support/clock'
import { cut, hang, json, reply, reset, useServer } from '../support/server'

const server = useServer()
const open = (options, more) =>
  createFetcher({
    base: `${server.base}/api/`,
    buildURI: () => 'a?k=1,2',
    responseType: paginate(options),
    ...more,
  })()
const walk = async (...args) => collect(await open(...args))
const urls = () => server.requests.map(({ url }) => url)
const linked = (items, link) => json(items, 200, { link })

test("json-server's absolute links, under a base", async () => {
  const posts = Array.from({ length: 25 }, (_, id) => ({ id }))
  const running = jsonServer
    .create()
    .use('/api', jsonServer.router({ posts }))
    .listen(0, '127.0.0.1')
  await once(running, 'listening')
  const base = `http://127.0.0.1:${running.address().port}/api/`
  try {
    expect(await walk({}, { base, buildURI: () => 'posts?_page=1&_limit=10' })).toEqual(posts)
  } finally {
    running.closeAllConnections()
    running.close()
  }
})

test.each([
  ['<?p=2>; rel=next', '/api/a?p=2'],
  ['<b>;REL=Next', '/api/b'],
  ['</first>; rel="prev first", <../b>; rel="last NEXT"', '/b'],
  ['</x>; title="a, <y>; rel=next \\" z"; rel=prev, </b?c=1,2;3>; rel = "next" ; a', '/b?c=1,2;3'],
  ['</x>; rel=prev; rel=next, </y>; rel=next; anchor="#a", </b#top>; rel=next', '/b'],
  ['</x>; rel=nextish, </y>; rev=next', undefined],
  ['nonsense', undefined],
])('Link: %s leads to %s', async (link, url) => {
  server.answer(linked([1], link), json([2]))
  expect(await walk()).toEqual(url ? [1, 2] : [1])
  expect(urls()[1]).toBe(url)
})

// If each of these took time by the square of its length, the test would not end.
test.each(['<', '<>\\"', '<>;', '<>;a="', '; ', '"'])(
  'a Link of %s over and over is read',
  (piece) => {
    const noise = piece.repeat(500_000)
    expect(nextLinkOf(`<a>; rel=prev, ${noise}`)).toBeUndefined()
    expect(nextLinkOf(`<a>; rel=next, ${noise}`)).toBe('a')
  },
)

test('a relative link is resolved where a redirect has led', async () => {
  server.answer(reply(302, '', { location: '/v2/a' }), linked([], '<b>; rel=next'), json([1]))
  expect([await walk(), urls()[2]]).toEqual([[1], '/v2/b'])
})

test('a cursor replaces its key and leaves the rest, past an empty page', async () => {
  const pages = [{ rows: [1], after: 'x&y' }, { rows: [], after: 'z' }, { rows: [2] }]
  server.answer(...pages.map((page) => json(page)))
  const next = ({ after }) => after && { page: { after } }
  expect(await walk({ items: ({ rows }) => rows, next })).toEqual([1, 2])
  expect(urls().slice(1)).toEqual(
    ['x%26y', 'z'].map((after) => `/api/a?k=1,2&page%5Bafter%5D=${after}`),
  )
})

test.each([
  [new URLSearchParams({ p: '2' }), 'f[a]=1&f[b]=1&pp=1&p=2'],
  [new Map([['p', 2]]), 'f[a]=1&f[b]=1&pp=1&p=2'],
  [[['p', 2]], 'f[a]=1&f[b]=1&pp=1&p=2'],
  [{ 'f[a]': 2 }, 'p=1&f[b]=1&pp=1&f%5Ba%5D=2'],
  [{ f: { a: 2 } }, 'p=1&f[b]=1&pp=1&f%5Ba%5D=2'],
  [{ f: new Map([['a', null]]) }, 'p=1&f[b]=1&pp=1'],
  [{ f: [2], p: { a: 2 } }, 'pp=1&f=2&p%5Ba%5D=2'],
  [{ f: undefined }, 'p=1&pp=1'],
])('the keys %p replace their namesakes, and no others', async (keys, query) => {
  server.answer(json([]))
  await walk({ next: () => keys, maxPages: 2 }, { buildURI: () => 'a?p=1&f[a]=1&f[b]=1&pp=1' })
  expect(urls()[1]).toBe(`/api/a?${query}`)
})

test('a page is asked for only when the loop needs it, and maxPages ends the loop', async () => {
  server.answer((request, response) =>
    linked([1, 2], `<?p=${server.requests.length}>; rel=next`)(request, response),
  )
  const items = await open()
  await items.next()
  await items.next()
  await sleep(50)
  await items.return()
  expect(server.requests).toHaveLength(1)
  expect([await walk({ maxPages: 2 }), server.requests.length]).toEqual([[1, 2, 1, 2], 3])
  expect(() => paginate({ maxPages: -1 })).toThrow('maxPages cannot be -1')
})

test("later requests have the fetcher's fetch, headers, method and body, and no filter", async () => {
  server.answer(linked([1], '<b>; rel=next'), json([2]))
  const endpoint = createFactory({
    base: server.base,
    request: { headers: { a: '1' }, body: 'q' },
    fetch: withAuth(fetch, { token: () => 't' }),
    filterResponse: () => 'an envelope',
  })
  expect(await endpoint({ responseType: paginate(), filterResponse: collect })()).toEqual([1, 2])
  expect(server.last).toMatchObject({
    method: 'POST',
    body: 'q',
    headers: { a: '1', authorization: 'Bearer t' },
  })
})

test.each([
  [json('busy', 429), { kind: 'http', status: 429, data: 'busy' }],
  [reply(200, '{'), { kind: 'parse', status: 200, data: '{' }],
  [reset, { kind: 'network' }],
  [cut(), { kind: 'network', status: 200 }],
  [hang, { kind: 'timeout' }],
])(
  'a later failure is thrown by the loop, as a first is by the call (%#)',
  async (handler, fields) => {
    holdClock()
    server.answer(linked([1], '<b>; rel=next'), handler)
    const items = await open({}, { timeout: 300 })
    expect((await items.next()).value).toBe(1)
    expect(await rejection(items.next())).toMatchObject(fields)
    expect(await rejection(open({}, { timeout: 300 }))).toMatchObject(fields)
  },
)

test('the timeout is for each request, and the signal for all', async () => {
  holdClock()
  server.answer(linked([1], '<b>; rel=next'), linked([2], '<c>; rel=next'))
  const controller = new AbortController()
  const items = await open({}, { timeout: 200, request: { signal: controller.signal } })
  await items.next()
  await passTime(300)
  expect((await items.next()).value).toBe(2)
  controller.abort('stop')
  expect([await rejection(items.next()), server.requests.length]).toEqual(['stop', 2])
})

test.each([
  ['//other.test/a?secret', 'not on this origin'],
  ['/\\other.test/a', 'not on this origin'],
  ['http://', 'not on this origin'],
  ['a?k=1,2#again', 'fetched already'],
])('the next URL %s is an error, and gets no request', async (link, message) => {
  server.answer(linked([1], `<${link}>; rel=next`))
  const spy = jest.fn((url, init) =>
    url.startsWith(server.base) ? fetch(url, init) : new Response('[]'),
  )
  const error = await rejection(walk({}, { fetch: spy }))
  expect([error.kind, spy.mock.calls.length]).toEqual(['parse', 1])
  expect(error.message).toMatch(message)
  expect(error.message).not.toMatch('secret')
})

test('an empty body has no items, and a page that is no list is an error', async () => {
  server.answer(reply(204), json({ rows: [] }))
  expect(await walk({ items: ({ rows }) => rows })).toEqual([])
  expect(await rejection(walk())).toMatchObject({ kind: 'parse', data: { rows: [] } })
})

test('a stream body is not sent twice', async () => {
  server.answer(linked([1], '<b>; rel=next'))
  const error = await rejection(walk({}, { buildBody: () => streamOf('a') }))
  expect([error.message, server.requests.length]).toEqual(['a stream body cannot be sent twice', 1])
})

test("a response type of the user's own makes further requests too", async () => {
  server.answer(reply(202, '', { location: '/job' }), reply(200, 'done'))
  const responseType = async ({ headers }, init, { url, send }) =>
    (
      await send(new URL(headers.get('location'), url).href, {
        method: 'DELETE',
        responseType: 'text',
      })
    ).data
  expect(await open({}, { responseType })).toBe('done')
  expect(server.last).toMatchObject({ method: 'DELETE', url: '/job' })
})

test('under a mock, a relative URL stays relative, and names no host', async () => {
  const links = ['<?p=2>; rel=next', '</.//other.test>; rel=next', '']
  const mock = jest.fn(() => Response.json([1], { headers: { link: links.shift() } }))
  expect(await walk({}, { base: '/api', fetch: mock })).toEqual([1, 1, 1])
  expect(mock.mock.calls.map(([url]) => url)).toEqual(['/api/a?k=1,2', '/api/a?p=2', '/other.test'])
})

test('a list that holds no pairs is refused as the next keys', async () => {
  server.answer(json([]))
  expect(await rejection(walk({ next: () => [2] }))).toEqual(TypeError('entry cannot be Number'))
})

describe("into: 'body'", () => {
  const walkWith = (body, steps, more) => {
    server.answer(json([1]))
    return walk({ into: 'body', next: () => steps.shift() }, { buildBody: () => body, ...more })
  }
  const bodies = () => server.requests.map(({ body }) => body && JSON.parse(body))

  test('keys are laid over the first body at each depth, and the URL stays', async () => {
    const first = { query: 'q', variables: { first: 2, after: null, tags: ['a', 'b'] } }
    const steps = [
      { variables: { after: 'x', tags: ['c'] }, since: new Date(0) },
      new Map([['variables', { after: 'y', first: undefined }]]),
    ]
    expect(await walkWith(first, steps)).toEqual([1, 1, 1])
    expect(bodies().slice(1)).toEqual([
      { query: 'q', variables: { first: 2, after: 'x', tags: ['c'] }, since: new Date(0).toJSON() },
      { query: 'q', variables: { after: 'y', tags: ['a', 'b'] } },
    ])
    expect(urls()).toEqual(Array(3).fill('/api/a?k=1,2'))
  })

  test('a POST with no body gets one', async () => {
    await walkWith(undefined, [{ cursor: 'x' }], { request: { method: 'POST' } })
    expect(server.last).toMatchObject({
      body: '{"cursor":"x"}',
      headers: { 'content-type': 'application/json' },
    })
  })

  test.each([[[{ page: 1 }]], [[{ page: 2 }, { page: 3 }, { page: 2 }]]])(
    '%j is a loop',
    async (steps) => {
      const count = steps.length
      const error = await rejection(walkWith({ page: 1 }, steps))
      expect([error.kind, server.requests.length]).toEqual(['parse', count])
      expect(error.message).toMatch('fetched already')
    },
  )

  test.each([
    [undefined, {}, 'a JSON object'],
    [[1], {}, 'a JSON object'],
    [new URLSearchParams('a=1'), {}, 'a JSON object'],
    ['{"id":9007199254740993}', {}, 'would round a number'],
    [{}, { ids: new Set() }, 'body[ids] cannot be Set'],
  ])('%p with %p is refused', async (body, step, message) => {
    const error = await rejection(walkWith(body, [step]))
    expect([error.name, server.requests.length]).toEqual(['TypeError', 1])
    expect(error.message).toMatch(message)
  })

  test('another place is refused', () => {
    expect(() => paginate({ into: 'header' })).toThrow('into cannot be header')
  })
})

describe('with no next', () => {
  const walk = async (...answers) => {
    server.answer(...answers)
    const responseType = paginate({ items: (page) => page.results })
    return collect(await createFetcher({ base: server.base, responseType })())
  }

  test.each([
    [{ next: 'http://a.test/?page=2' }, 'next'],
    [{ nextPageToken: 'a' }, 'nextPageToken'],
    [{ '@odata.nextLink': '/2' }, '@odata.nextLink'],
    [{ links: { next: '/2' } }, 'next'],
    [{ meta: { next_cursor: 'a' } }, 'next_cursor'],
    [{ has_more: true }, 'has_more'],
  ])('a page that has %j and no Link asks for next', async (fields, key) => {
    expect(await rejection(walk(json({ results: [1], ...fields })))).toMatchObject({
      kind: 'parse',
      message: expect.stringContaining(`"${key}" and no Link, so paginate needs next`),
    })
  })

  test.each([
    { next: null },
    { has_more: false, next_offset: 1 },
    { _links: { next: { href: null } } },
    { nextSyncToken: 'a' },
    { next_invoice: 'May' },
  ])('a page that has %j is the last', async (fields) => {
    expect(await walk(json({ results: [{ next: 1 }], ...fields }))).toEqual([{ next: 1 }])
  })

  test('Link has the last word', async () => {
    const page = (link?) => json({ results: [1], next: 'a' }, 200, link && { link })
    expect(await walk(page('</2>; rel=next'), page())).toEqual([1, 1])
    expect(await walk(page('</1>; rel=first'))).toEqual([1])
  })
})

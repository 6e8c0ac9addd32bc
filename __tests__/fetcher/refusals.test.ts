// What both entries refuse to send, each beside the nearest call that still goes.
import { inspect } from 'node:util'
import { ref } from '@vue/reactivity'
import nodeFetch from 'node-fetch-2'
import * as full from '../../src'
import * as mini from '../../src/mini'
import { addQueryToURL, makeService } from '../../src/service'
import { rejection, streamOf } from '../support/async'
import { json, reset, useServer } from '../support/server'
import { keptInJSON, lostInJSON } from './awkward-values'

const [server, other] = [useServer(), useServer()]

async function expectRefusal(call, message) {
  const error = await rejection(call)
  expect([error.name, server.requests]).toEqual(['TypeError', []])
  expect(error.message).toMatch(message)
}

const climbing = [
  '../admin',
  '%2e%2e/admin',
  '.%2E/admin',
  '..\\admin',
  'a/..',
  '.\t./admin',
  '.. ',
  '..?a',
  '..#a',
]
const staying = ['a..b', '..a/b..', '.../a', 'a?to=../b', '..%2Fa']

describe.each(Object.entries({ full, mini }))('%s', (name, entry) => {
  const call = (options) => entry.createFetcher({ base: `${server.base}/users`, ...options })()

  test.each([undefined, null])('a buildURI that gives %s', async (path) => {
    const request = { method: 'DELETE' }
    await expectRefusal(
      call({ request, buildURI: async () => path }),
      /buildURI .* '' for the base/,
    )
    await call({ request, buildURI: () => '' })
    expect(server.last).toMatchObject({ method: 'DELETE', url: '/users' })
  })

  test.each(climbing)('the path files/%j', (name) =>
    expectRefusal(call({ buildURI: () => `files/${name}` }), "cannot be '..' (use uri)"),
  )

  test.each(staying)('the path %j goes as it is', async (path) => {
    await call({ buildURI: () => path })
    expect(server.last.url).toBe(`/users/${path}`)
  })

  test('a base may climb, and may have a query', async () => {
    await call({ base: `${server.base}/v1/../api?key=1`, buildURI: () => 'users' })
    expect(server.last.url).toBe('/api/users?key=1')
  })

  test.each(Object.entries(lostInJSON))('%s, deep in JSON', (title, create) => {
    const request = { headers: { 'content-type': 'application/json' } }
    return expectRefusal(call({ request, buildBody: () => ({ a: [{ deep: create() }] }) }), 'deep')
  })

  test.each(Object.entries(keptInJSON))('%s goes as JSON', async (title, create) => {
    for (const body of [create(), { a: [{ b: create() }] }]) {
      if (Buffer.isBuffer(body)) continue
      await call({ buildBody: () => body })
      expect(server.last.body).toBe(JSON.stringify(body))
    }
  })

  test.each(['buildGet', 'buildBody'])('a ref in %s, whole or as a field', async (builder) => {
    await expectRefusal(call({ [builder]: () => ref({ a: 1 }) }), /query|fields|body/)
    await expectRefusal(
      call({ [builder]: () => ({ page: ref(1) }) }),
      name === 'full' ? /page.* \(use \.value\)/ : 'page',
    )
  })

  test('a body that contains itself', () => {
    const order = { lines: [] }
    order.lines.push({ order })
    return expectRefusal(call({ buildBody: () => order }), 'circular')
  })

  test('a log of an error shows no query and no cookie', async () => {
    const secret = { buildGet: () => ({ key: 'secret' }) }
    server.answer(json({}, 500, { 'set-cookie': 'id=secret' }), reset)
    const errors = [
      await rejection(call(secret)),
      await rejection(call({ ...secret, fetch: nodeFetch })),
      await rejection(call({ ...secret, base: '/relative' })),
    ]
    expect(inspect(errors, { depth: null }) + JSON.stringify(errors)).not.toMatch('secret')
    expect(errors[0].response.headers.get('set-cookie')).toBe('id=secret')
    expect(errors[1].cause.code).toBe('ECONNRESET')
  })
})

describe('mini', () => {
  test.each([{ timeout: 1000 }, { timeout: 0 }, { onRequest() {} }, { onError() {} }])(
    'createFetcher refuses %p, and names createFactory',
    (shared) => {
      expect(() => mini.createFetcher(shared)).toThrow(
        RegExp(`${Object.keys(shared)}.* createFactory`),
      )
    },
  )

  test('createFetcher takes those options when they ask for nothing', async () => {
    const shared = { base: server.base, timeout: undefined, onError: false }
    expect(await mini.createFetcher(shared)()).toEqual({ ok: true })
  })

  test('a function as responseType is refused before anything is sent', async () => {
    for (const create of [mini.createFetcher, mini.createFactory()]) {
      await expectRefusal(create({ base: server.base, responseType: full.sse() })(), 'responseType')
    }
  })

  test('a stream in .with', () =>
    expectRefusal(
      mini
        .createFactory({ base: server.base })()
        .with({ body: streamOf('a') })(),
      'body',
    ))

  test('a date, a URL and a number go as text wherever text goes', async () => {
    const [at, site] = [new Date(0), new URL('a:b')]
    await mini.createFetcher({
      base: new URL(server.base),
      request: { headers: { at, count: 1 } },
      buildURI: () => mini.uri`${at}`,
      buildGet: () => ({ at, sites: [site] }),
    })()
    const text = at.toISOString()
    expect(decodeURIComponent(server.last.url)).toBe(`/${text}?at=${text}&sites=a:b`)
    expect(server.last.headers).toMatchObject({ at: text, count: '1' })
  })
})

describe('in routes and the service', () => {
  const senders = {
    route: (base, path) => full.createRestFetcher({ base })(`GET /${path}`),
    service: (base, path) => makeService(base).get(path),
    'service with params': (base, path) => makeService(base).get(path, { params: {} }),
  }

  describe.each(Object.entries(senders))('a %s', (name, send) => {
    test.each(climbing)('refuses files/%j', (path) =>
      expectRefusal(send(server.base, `files/${path}`), "'..'"),
    )

    test('takes a base that climbs', async () => {
      await send(`${server.base}/v1/../v2`, 'a..b')
      expect(server.last.url).toBe('/v2/a..b')
    })
  })

  test('a query can still be added to any URL', () => {
    expect(addQueryToURL('../a?b=1#c', { d: 2 })).toBe('../a?b=1&d=2#c')
  })
})

describe('a form that cannot clear a field', () => {
  const photo = new File(['a'], 'a.png')
  const send = (method, body, headers?) =>
    full.createFetcher({ base: server.base, request: { method, headers }, buildBody: () => body })()

  describe.each(['PUT', 'patch'])('in a %s', (method) => {
    test.each([
      [{ floor: null }, 'floor'],
      [{ tags: [] }, 'tags'],
      [{ tags: new Set() }, 'tags'],
      [{ address: { city: null } }, 'address[city]'],
      [{ sizes: [1, null] }, 'sizes[1]'],
    ])('%j beside a file is refused', (fields, name) =>
      expectRefusal(send(method, { ...fields, photo }), `${name} cannot be cleared by a form`),
    )
  })

  test.each([
    ['a POST', 'POST', { floor: null, tags: [], photo }],
    [
      'a form that was asked for',
      'PUT',
      { floor: null, tags: [], photo },
      { 'content-type': 'multipart/form-data' },
    ],
    ['a field that is undefined', 'PUT', { floor: undefined, photo }],
  ])('%s goes without the field', async (name, ...args) => {
    await send(...args)
    const form = await new Response(server.last.bytes, server.last).formData()
    expect([...form.keys()]).toEqual(['photo'])
  })

  test('with no file, it is JSON', async () => {
    await send('PATCH', { floor: null, tags: [] })
    expect(server.last.body).toBe('{"floor":null,"tags":[]}')
  })
})

describe('context.send', () => {
  const follow = (target, options?) =>
    full.createFetcher({
      base: `${server.base}/jobs`,
      responseType: async (response, init, { send }) => (await send(target)).data,
      ...options,
    })()

  test('refuses another origin, which would get the token', async () => {
    const error = await rejection(follow(other.base))
    expect([String(error), other.requests]).toEqual([
      expect.stringMatching(/^TypeError: url .* another origin/),
      [],
    ])
  })

  test('goes to any path of its own origin', async () => {
    await follow(`${server.base}/files/7`)
    expect(server.last.url).toBe('/files/7')
  })

  test('under a relative base, takes a path and refuses a host', async () => {
    const options = { base: '/jobs', fetch: (url) => Response.json(url) }
    expect(await follow('/files/7', options)).toBe('/files/7')
    for (const target of ['//other.test/a', 'https://other.test/a']) {
      expect((await rejection(follow(target, options))).message).toMatch('another origin')
    }
  })
})

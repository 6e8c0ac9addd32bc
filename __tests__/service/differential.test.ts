import * as theirs from 'make-service'
import { z } from 'zod'
import * as ours from '../../src/service'
import { rejection, streamOf } from '../support/async'
import { json, useServer } from '../support/server'

const server = useServer()
const asJSON = { 'content-type': 'application/json' }

/** Runs a program with each library, and gives what it returned and what arrived. */
async function runBoth(program) {
  const outcomes = []
  for (const library of [theirs, ours]) {
    server.requests = []
    const service = (options) => library.makeService(`${server.base}/api`, options)
    const result = await (async () => program({ ...library, service }))().catch((error) => ({
      rejected: error.name,
    }))
    const arrived = server.requests.map(({ method, url, headers, body }) => ({
      method,
      url,
      headers,
      body,
    }))
    outcomes.push({ result: result?.status ?? result, arrived, ...arrived[0] })
  }
  return outcomes
}

test('every export of make-service is there', () => {
  expect(Object.keys(ours)).toEqual(expect.arrayContaining(Object.keys(theirs)))
})

// prettier-ignore
const alike = {
  'each verb': async ({ service }) => {
    for (const verb of ['get', 'post', 'put', 'patch', 'delete', 'head', 'options']) await service()[verb]('/a')
  },
  'connect, which only a fetch of your own can send': ({ service }) => service().connect('/a').catch(String),
  'a JSON body': ({ service }) => service().put('/a', { body: { at: new Date(0) }, headers: asJSON }),
  'native bodies': async ({ service }) => {
    for (const body of ['a', null, new Blob(['a']), new URLSearchParams('a=1'), new ArrayBuffer(1)]) {
      await service().post('/a', { body })
    }
  },
  'each form of query': async ({ service }) => {
    for (const query of ['p=2', { p: 'a b&' }, [['p', '1'], ['p', '2']], new URLSearchParams('p=2')]) {
      await service().get('/a?p=0', { query })
    }
  },
  'params': ({ service }) => service().get('/:a/x/:ab/:a', { params: { a: 1, ab: 'b' } }),
  'params in the base': ({ makeService }) => makeService(`${server.base}/:org`).get('/a', { params: { org: 'o' } }),
  'a path with no params given': ({ service }) => service().get('/emoji/:smile?q={"a":1}'),
  'a URL as the base': ({ makeService }) => makeService(new URL('/api/', server.base)).get('a'),
  'merged headers': ({ service }) => service({ headers: new Headers({ A: '1', b: '1' }) }).get('/a', { headers: [['B', '2']] }),
  'removed headers': async ({ service }) => {
    for (const headers of [{ A: undefined }, new Headers({ a: 'undefined' })]) {
      await service({ headers: { a: '1' } }).get('/a', { headers })
    }
  },
  'headers from a function, for each request': async ({ service }) => {
    let count = 0
    const api = service({ headers: async () => ({ count: String(count++) }) })
    await api.get('/a')
    await api.get('/a')
  },
  'a request transformer': ({ service }) =>
    service({
      headers: { a: 'base', b: 'base' },
      requestTransformer: async (request) => ({
        ...request, query: { via: request.method }, params: { id: 2 }, headers: { b: 'transformer', c: 'transformer' },
      }),
    }).get('/:id', { headers: { c: 'call' } }),
  'a response transformer': async ({ service }) => {
    const responseTransformer = (response) => ({ ...response, statusText: 'changed' })
    return (await service({ responseTransformer }).get('/a')).statusText
  },
  'an async trace': async ({ enhancedFetch }) => {
    let traced
    const trace = async (url, { method, body }, response) => void (traced = [url, method, body, await response.json()])
    const init = { method: 'POST', body: [1], headers: asJSON, params: { id: 1 }, query: 'a=1', trace }
    return [await (await enhancedFetch(`${server.base}/:id`, init)).json(), traced]
  },
  'makeFetcher': ({ makeFetcher }) => makeFetcher(server.base)('/a', { method: 'delete' }),
  'an error status': ({ service }) => (server.answer(json('no', 500)), service().get('/a')),
  'an abort': ({ service }) => service().get('/a', { signal: AbortSignal.abort() }).catch(String),
  'reading twice, and with schemas': async ({ service }) => {
    const response = await service().get('/a')
    const { name, issues } = await rejection(response.json(z.array(z.string(), 'no list')))
    return [await response.json(z.object({ ok: z.boolean().transform(Number) })), await response.text(z.string()), name, issues]
  },
  'readers of your own': async ({ typedResponse }) => {
    const getJson = (response) => async () => [await response.json()]
    const getText = (response) => async () => `${await response.text()}!`
    const response = typedResponse(new Response('1'), { getJson, getText })
    return [await response.json(), await response.text()]
  },
  'addQueryToURL': ({ addQueryToURL }) => {
    const url = new URL('https://a.test/x?a=1')
    return [addQueryToURL('/x', { b: '2' }), addQueryToURL('/x'), addQueryToURL(url, { b: '2' }).href, url.href]
  },
  'makeGetApiURL': ({ makeGetApiURL }) => [makeGetApiURL('https://a.test/v1/')('/x?a=1', 'b=2'), makeGetApiURL(new URL('https://a.test/v1'))('x')],
  'replaceURLParams': ({ replaceURLParams }) => {
    const url = new URL('https://a.test:8080/:id')
    return [replaceURLParams('/:id', { id: 1 }), replaceURLParams('/:id'), replaceURLParams(url, { id: 1 }).href, url.href]
  },
  'mergeHeaders': ({ mergeHeaders }) => [...mergeHeaders(new Headers({ A: '1', B: '1' }), { c: '1', a: undefined }, [['b', 'undefined']])],
  'ensureStringBody': ({ ensureStringBody }) => [{ a: 1 }, [1], 'a', 1, true, null, undefined, new Date(0), new Blob([]), new FormData()].map((body) => String(ensureStringBody(body))),
  'typeOf': ({ typeOf }) => [[], {}, null, undefined, 1n, '', typeOf, new Blob([]), new URL(server.base), streamOf()].map((value) => typeOf(value)),
}

test.each(Object.entries(alike))('alike: %s', async (name, program) => {
  const [before, after] = await runBoth(program)
  expect(before.result?.rejected).toBeUndefined()
  expect(after).toEqual(before)
})

const form = () => {
  const body = new FormData()
  body.append('a', '1')
  return body
}
const typed = (type) => ({ headers: { 'content-type': type } })
const rejects = (name) => ({ result: { rejected: name } })

// Each difference is a program, its outcome there, and its outcome here.
// prettier-ignore
const different = {
  'a param is one encoded segment': [
    ({ service }) => service().get('/users/:id', { params: { id: '../$1?x' } }),
    { url: '/api/?x' }, { url: '/api/users/..%2F%241%3Fx' },
  ],
  'a missing param is an error': [
    ({ service }) => service().get('/:a/:b', { params: { a: 1 } }),
    { url: '/api/1/:b' }, { ...rejects('TypeError'), arrived: [] },
  ],
  'a name ends at the first other character': [
    ({ service }) => service().get('/:name.json', { params: { name: 'a', 'name.json': 'b' } }),
    { url: '/api/b' }, { url: '/api/a.json' },
  ],
  'a colon inside a segment is text, and braces are a param': [
    ({ service }) => service().get('/v:id/{id}', { params: { id: 1 } }),
    { url: '/api/v1/%7Bid%7D' }, { url: '/api/v:id/1' },
  ],
  'slashes in a query stay': [
    ({ service }) => service().get('/u?next=ftp://a//b'),
    { url: '/api/u?next=ftp://a/b' }, { url: '/api/u?next=ftp://a//b' },
  ],
  'one slash joins a bare origin and a path': [
    ({ makeGetApiURL }) => makeGetApiURL(new URL('https://a.test'))('x'),
    { result: 'https://a.test//x' }, { result: 'https://a.test/x' },
  ],
  'an empty path adds no slash': [
    ({ service }) => service().get(''),
    { url: '/api/' }, { url: '/api' },
  ],
  'the query of the base stays a query': [
    ({ makeService }) => makeService(`${server.base}?key=1`).get('/a'),
    { url: '/?key=1/a' }, { url: '/a?key=1' },
  ],
  'undefined is left out of a query': [
    ({ service }) => service().get('/a', { query: { a: undefined, b: 1 } }),
    { url: '/api/a?a=undefined&b=1' }, { url: '/api/a?b=1' },
  ],
  'a list in a query repeats its key': [
    ({ service }) => service().get('/a', { query: { a: [1, 2] } }),
    { url: '/api/a?a=1%2C2' }, { url: '/api/a?a=1&a=2' },
  ],
  'a string query goes as written': [
    ({ service }) => service().get('/a', { query: 'a=1,2&b' }),
    { url: '/api/a?a=1%2C2&b=' }, { url: '/api/a?a=1,2&b' },
  ],
  'an empty query adds no question mark': [
    ({ addQueryToURL }) => addQueryToURL('/a', {}),
    { result: '/a?' }, { result: '/a' },
  ],
  'a query goes ahead of the fragment': [
    ({ addQueryToURL }) => addQueryToURL('/a#top', { b: 1 }),
    { result: '/a#top?b=1' }, { result: '/a?b=1#top' },
  ],
  'a URL keeps a key that the query repeats': [
    ({ addQueryToURL }) => addQueryToURL(new URL('https://a.test?a=1'), { a: 2 }).search,
    { result: '?a=2' }, { result: '?a=1&a=2' },
  ],
  'an object body is labelled as JSON': [
    ({ service }) => service().post('/a', { body: { a: 1 } }),
    typed('text/plain;charset=UTF-8'), typed('application/json'),
  ],
  'FormData gets its boundary': [
    ({ service }) => service({ headers: asJSON }).post('/a', { body: form() }),
    typed('application/json'), typed(expect.stringMatching(/^multipart\/form-data; boundary=/)),
  ],
  'a record is a form under that content type': [
    ({ service }) => service().post('/a', { body: { a: 1 }, ...typed('application/x-www-form-urlencoded') }),
    { body: '{"a":1}' }, { body: 'a=1' },
  ],
  'a stream body is sent': [
    ({ service }) => service().post('/a', { body: streamOf('a', 'b') }),
    rejects('TypeError'), { body: 'ab' },
  ],
  'a lower-case patch works': [
    ({ makeFetcher }) => makeFetcher(server.base)('/a', { method: 'patch' }),
    { result: 400, arrived: [] }, { method: 'PATCH' },
  ],
  'a body with no method is posted': [
    ({ enhancedFetch }) => enhancedFetch(server.base, { body: 'a' }),
    rejects('TypeError'), { method: 'POST' },
  ],
  'of two entries with one name, the later wins': [
    ({ service }) => service().get('/a', { headers: [['a', '1'], ['a', '2']] }),
    { headers: { a: '1, 2' } }, { headers: { a: '2' } },
  ],
  'a trace gets its headers as a record': [
    ({ service }) => new Promise((resolve) => service({ headers: { a: '1' } }).get('/a', { trace: (url, init) => resolve(JSON.stringify(init.headers)) })),
    { result: '{}' }, { result: '{"a":"1"}' },
  ],
  'json spends the body': [
    async ({ service }) => {
      const response = await service().get('/a')
      await response.json()
      return response.bodyUsed
    },
    { result: false }, { result: true },
  ],
  'a refused body names its field': [
    async ({ service }) => (await rejection((await service().get('/a')).json(z.object({ ok: z.string('bad') })))).message,
    { result: 'Failed to parse response.json' }, { result: 'invalid ok: bad' },
  ],
}

test.each(Object.entries(different))('different: %s', async (name, [program, ...outcomes]) => {
  expect(await runBoth(program)).toMatchObject(outcomes)
})

// The same programs run through @zouloux/fetcher and through thunkfetch.
import * as theirs from '@zouloux/fetcher'
import { JSDOM } from 'jsdom'
import * as ours from '../../src'
import { json, reply, reset, useServer } from '../support/server'

const server = useServer()
beforeAll(() => void (globalThis.document = new JSDOM().window.document))
afterAll(() => delete globalThis.document)

/** Calls a fetcher of each library, and gives how the call ended and what arrived. */
async function runBoth(options, handler = json({ a: 1 })) {
  const outcomes = []
  for (const { createFetcher } of [theirs, ours]) {
    server.requests = []
    server.answer(handler)
    const call = createFetcher({ ...options, base: server.base + (options.base ?? '/api') })
    let ending
    try {
      ending = await call(12).then((result) => ({ result }), (error) => ({ error })) // prettier-ignore
    } catch (thrown) {
      ending = { thrown }
    }
    const { method, url, headers, body } = server.last ?? {}
    outcomes.push({ ...ending, method, url, headers, body })
  }
  return outcomes
}

// prettier-ignore
const alike = {
  'a path and a query': [{ buildURI: (_, [id]) => `/users/${id}`, buildGet: () => ({ a: 'b c', d: 1 }) }],
  'a string query': [{ buildGet: () => 'a=1,2' }],
  'a method, headers and a string body': [{ request: { method: 'PUT', headers: { a: 'b' } }, buildBody: () => 'c' }],
  'a builder that changes the request': [{ buildURI: (request) => ((request.method = 'DELETE'), '/a') }],
  'text': [{ responseType: 'text' }],
  'a blob': [{ responseType: 'blob', filterResponse: (blob) => blob.text() }],
  'a filter, with the arguments': [{ filterResponse: ({ a }, [id]) => a + id }],
  'isResponseOK': [{ isResponseOK: () => true }, json('gone', 404)],
  'errorHandler: false': [{ errorHandler: false }, reply(500)],
  'an errorHandler': [{ errorHandler: (error, args, resolve) => resolve(args) }, reply(500)],
}

test.each(Object.entries(alike))('alike: %s', async (name, program) => {
  const [before, after] = await runBoth(...program)
  expect(before).toHaveProperty('result')
  expect(after).toEqual(before)
})

const typed = (type) => ({ headers: { 'content-type': expect.stringMatching(type) } })
const named = (name) => ({ error: { name } })
const raise = () => {
  throw 'mine'
}

// Each difference is a program, its outcome there, and its outcome here.
// prettier-ignore
const different = {
  'a record body is JSON': [[{ request: { method: 'POST' }, buildBody: () => ({ a: 1 }) }], typed('multipart'), typed('json')],
  'a slash joins base and path': [[{ base: '/user-', buildURI: (_, [id]) => `${id}` }], { url: '/user-12' }, { url: '/user-/12' }],
  'fetchFunction is fetch': [[{ fetchFunction: async () => Response.json('own') }], { result: 'own' }, { result: { a: 1 } }],
  'fetchResponse is response': [[{}, json('why', 404)], { error: { fetchResponse: { status: 404 } } }, { error: { response: { status: 404 }, data: 'why' } }],
  'dom is a fragment': [[{ responseType: 'dom', filterResponse: (node) => [node.nodeName, node.textContent] }, reply(200, '<p>a</p><p>b</p>')], { result: ['P', 'a'] }, { result: ['#document-fragment', 'ab'] }],
  'a body with no method is posted': [[{ buildBody: () => 'a' }], named('TypeError'), { method: 'POST' }],
  'undefined is left out of a query': [[{ buildGet: () => ({ a: undefined }) }], { url: '/api?a=undefined' }, { url: '/api' }],
  'a list in a query repeats its key': [[{ buildGet: () => ({ a: [1, 2] }) }], { url: '/api?a=1%2C2' }, { url: '/api?a=1&a=2' }],
  'an empty body is undefined': [[{}, reply(204)], named('SyntaxError'), { result: undefined }],
  'a network failure is wrapped': [[{}, reset], named('TypeError'), { error: { kind: 'network', cause: { name: 'TypeError' } } }],
  "a builder's error is a rejection": [[{ buildURI: raise }], { thrown: 'mine' }, { error: 'mine' }],
}

test.each(Object.entries(different))('different: %s', async (name, [program, ...outcomes]) => {
  expect(await runBoth(...program)).toMatchObject(outcomes)
})

// Random ordinary calls, with failures, go through both entries.
import fc from 'fast-check'
import * as full from '../../src'
import * as mini from '../../src/mini'
import { keptInJSON, lostInJSON } from './awkward-values'
import { cut, json, reply, reset, useServer } from '../support/server'

const server = useServer()

const answers = {
  envelope: json({ data: { name: 'Zoë' }, total: 3 }),
  created: json({ data: null }, 201),
  empty: reply(204),
  phrase: reply(201, 'Created'),
  broken: reply(200, '{'),
  invalid: json({ fields: { a: 'b' } }, 422),
  page: reply(404, '<p>'),
  expired: json('expired', 401),
  busy: reply(503),
  throttled: reply(429, '', { 'retry-after': '0' }),
  closed: reply(429, '', { 'retry-after': '60' }),
  reset,
  cut: cut(),
}

const maybe = (...values) => fc.constantFrom(undefined, ...values)
const text = fc.oneof(fc.constantFrom('', '..', 'a/b?c#d', 'é 😀', '\ud83d'), fc.string())
const scalar = fc.oneof(text, fc.integer(), fc.boolean(), maybe(null))
const key = fc.constantFrom('a', 'b c', 'é', 'tags[]')
const headers = maybe(
  { 'X-A': '1' },
  { 'x-a': undefined },
  { 'Idempotency-Key': 'k' },
  { Authorization: 'own' },
  { Authorization: '' },
)
const callSpec = fc.record({
  base: fc.constantFrom('', '/', '/users', '/api/', '/api?key=1', '/api#top'),
  path: maybe('', 'a', '/a/', '?page=2', 'a?b=1', 'a#top', '#top', 'a/../b', 'value'),
  value: scalar,
  query: fc.oneof(maybe('a=1', '?c=#f f'), fc.dictionary(key, fc.oneof(scalar, fc.array(scalar)))),
  body: fc.oneof(maybe('text', null, 0), fc.dictionary(key, fc.jsonValue({ maxDepth: 2 }))),
  method: maybe('put', 'POST', 'DELETE'),
  headers: fc.tuple(headers, headers, headers),
  responseType: maybe('json', 'text', 'blob'),
  filter: maybe(false, 'own'),
  errorHandler: maybe(undefined, false),
  timeout: maybe(20_000, 20_000, Infinity),
  isAsync: fc.boolean(),
  isSafe: fc.boolean(),
  isAborted: fc.constantFrom(false, false, false, false, false, true),
  token: maybe('old'),
  answers: fc.array(fc.constantFrom('envelope', ...Object.keys(answers)), {
    minLength: 1,
    maxLength: 4,
  }),
})

const describeError = (error) =>
  error instanceof Error
    ? {
        name: error.name,
        message: error.message,
        kind: error.kind,
        status: error.status,
        data: error.data,
      }
    : error
const describeData = async (data) => (data?.arrayBuffer ? [data.type, await data.text()] : data)

/** What the server gets of a call, and what the caller gets. */
async function observe({ createFactory, uri, withAuth, withRetry }, spec) {
  server.requests = []
  server.answer(...spec.answers.map((name) => answers[name]))
  let { token } = spec
  const send = withRetry(fetch, { delay: 0 })
  const endpoint = createFactory({
    base: server.base + spec.base,
    request: { headers: spec.headers[0] },
    filterResponse: (body) => body?.data,
  }).extend({
    timeout: spec.timeout,
    fetch: withAuth(send, { token: () => token, refresh: async () => (token = 'new') }),
  })
  const give = (value) => (spec.isAsync ? Promise.resolve(value) : value)
  const call = endpoint({
    request: { method: spec.method, headers: spec.headers[1] },
    buildURI: (_, [value]) => give(spec.path === 'value' ? uri`items/${value}` : spec.path),
    buildGet: (_, [, query]) => query,
    buildBody: (_, [, , body]) => body,
    responseType: spec.responseType,
    filterResponse: spec.filter && ((data, args, { status }) => [typeof data, status]),
    errorHandler: spec.errorHandler,
  }).with({
    headers: spec.headers[2],
    signal: spec.isAborted ? AbortSignal.abort('stop') : undefined,
  })

  const parts = [spec.query, spec.body].map((part) => (Object(part) === part ? { ...part } : part))
  const pending = (spec.isSafe ? call.safe : call)(spec.value, ...parts)
  for (const part of parts) if (Object(part) === part) part.a = 'changed after the call'
  const outcome = await pending.then(
    async (result) =>
      spec.isSafe
        ? [result.ok, result.status, await describeData(result.data), describeError(result.error)]
        : describeData(result),
    describeError,
  )
  const wire = server.requests.map(({ method, url, headers, body }) => ({
    method,
    url,
    headers,
    body,
  }))
  return { outcome, wire }
}

test('the server gets the same, and so does the caller', async () => {
  let repeated = 0
  await fc.assert(
    fc.asyncProperty(callSpec, async (spec) => {
      const expected = await observe(full, spec)
      expect(await observe(mini, spec)).toEqual(expected)
      if (expected.wire.length > 1) repeated++
    }),
    { seed: 17, numRuns: 500 },
  )
  expect(repeated).toBeGreaterThan(30)
}, 120_000)

const awkward = { ...lostInJSON, ...keptInJSON, 'a function': () => () => {} }
const nestings = [
  (value) => value,
  (value) => ({ a: value }),
  (value) => ({ a: [{ b: value }] }),
  (value) => [value],
]
const labelled = (type) => (body) => ({
  request: { headers: { 'content-type': type } },
  buildBody: () => body,
})
const places = {
  body: (body) => ({ buildBody: () => body }),
  'request.body': (body) => ({ request: { body } }),
  JSON: labelled('application/json'),
  form: labelled('application/x-www-form-urlencoded'),
  multipart: labelled('multipart/form-data'),
  query: (query) => ({ buildGet: () => query }),
  path: (path) => ({ buildURI: () => path }),
  uri: (value, { uri }) => ({ buildURI: () => uri`a/${value}` }),
  header: (a) => ({ request: { headers: { a } } }),
}

/** What the server gets of a value in some place, or else the error's name. */
async function wireOf(entry, place, value) {
  server.requests = []
  const result = await entry
    .createFactory({ base: server.base })(places[place](value, entry))
    .safe()
  if (!result.ok) return `${result.error.name} after ${server.requests.length} requests`
  const { method, url, headers, body } = server.last
  const [, boundary = 'none'] = headers['content-type']?.split('boundary=') ?? []
  return JSON.stringify([method, url, headers, body]).replaceAll(boundary, '')
}

test.each(Object.keys(places))(
  'as a %s, mini sends what the main entry sends, or refuses',
  async (place) => {
    const outcomes = new Set()
    for (const [name, create] of Object.entries(awkward)) {
      for (const nest of nestings) {
        const sent = await wireOf(mini, place, nest(create()))
        const isRefused = sent === 'TypeError after 0 requests'
        if (!isRefused)
          expect([name, sent]).toEqual([name, await wireOf(full, place, nest(create()))])
        outcomes.add(isRefused)
      }
    }
    expect(outcomes).toContain(true)
  },
)

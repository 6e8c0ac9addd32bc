// The checks that every runtime runs. Each gives what it saw, for runtimes.test.mjs to compare.
import * as library from 'thunkfetch'
import * as mini from 'thunkfetch/mini'
import * as openapi from 'thunkfetch/openapi'
import { makeService } from 'thunkfetch/service'
import { collectionChecks } from './collections.js'
import { collect } from './outcomes.js'

const { createFetcher, createRestFetcher, ndjson, sse, uri, validate, withRetry, withTimeout } =
  library
const failureOf = (promise) =>
  promise.then(
    () => 'no failure',
    (error) => error?.kind ?? error?.name ?? error,
  )
const get = (base, options) => createFetcher({ base, ...options })()
const post = (base, body) => get(base, { buildBody: () => body })
const countClosed = (base) => get(`${base}/closed`)
const bytes = (base, hex, type, responseType) =>
  get(`${base}/bytes`, { buildGet: () => ({ hex, type }), responseType })
const isBrowser = typeof document !== 'undefined'

const nested = () =>
  Object.entries({
    withProgress: { onDownload() {}, onUpload() {} },
    withSizeLimit: 1e6,
    withTimeout: 5000,
    withRateLimit: { limit: 2, interval: 10 },
    withConcurrency: 2,
    withRetry: { delay: 0 },
    withDedupe: undefined,
    withAuth: { token: () => 't', refresh() {} },
    applyDefaults: { headers: { 'x-a': 'b' } },
  }).reduce((inner, [name, options]) => library[name](inner, options), fetch)

/**
 * By name, `[what to expect, how to find out]`. Each check has a base URL of its own. Those that
 * add `'a cut'` need a fetch that tells a cut body from a whole one.
 */
export const checks = {
  'path and query': [
    'a%2Fb?tag=1&tag=2&f%5Bage%5D=3',
    async (base) => {
      const options = {
        buildURI: () => uri`echo/${'a/b'}`,
        buildGet: () => ({ tag: [1, 2], f: { age: 3 } }),
      }
      return (await get(base, options)).url.split('echo/')[1]
    },
  ],
  'a JSON body': [
    ['POST', 'application/json', '{"a":"é"}'],
    async (base) => {
      const { method, headers, body } = await post(`${base}/echo`, { a: 'é' })
      return [method, headers['content-type'], body]
    },
  ],
  'native bodies': [
    ['a', 'a', 'a', 'a', 'a=1', true],
    async (base) => {
      const { buffer } = Uint8Array.of(97)
      const form = new FormData()
      form.append('f', new Blob(['a']), 'a.txt')
      const seen = []
      for (const body of [
        new Blob(['a']),
        buffer,
        new Uint8Array(buffer),
        new DataView(buffer),
        new URLSearchParams('a=1'),
        form,
      ]) {
        seen.push((await post(`${base}/echo`, body)).body)
      }
      return [...seen.slice(0, -1), seen.at(-1).includes('filename="a.txt"')]
    },
  ],
  'a stream body, outside browsers': [
    'a',
    // Over HTTP/1.1, no browser sends one.
    async (base) =>
      isBrowser ? undefined : (await post(`${base}/echo`, new Response('a').body)).body,
  ],
  'a stream or a generator as the body is sent, or else nothing is': [
    [true, true],
    async (base) => {
      async function* generate() {
        yield Uint8Array.of(97)
      }
      const isSound = (body, index) =>
        post(`${base}-${index}/echo`, body).then(
          (echo) => echo.body === 'a',
          async () => isBrowser && (await countClosed(`${base}-${index}`)) === 0,
        )
      return Promise.all([generate(), new Response('a').body].map(isSound))
    },
  ],
  'an empty body': [true, async (base) => (await get(`${base}/204`)) === undefined],
  charsets: [
    ['€“', 'é', 'é', 'é'],
    async (base) => [
      await bytes(base, '8093', 'text/plain; charset=windows-1252', 'text'),
      await bytes(base, 'efbbbf22c3a922', 'application/json'),
      await bytes(base, '22e922', 'application/json; charset=ISO-8859-1'),
      await bytes(base, 'c3a9', 'text/plain; charset=unknown', 'text'),
    ],
  ],
  'an error status': [
    [true, 422, { a: 'é' }],
    (base) =>
      get(`${base}/422`).catch((error) => [
        library.isFetcherError(error),
        error.status,
        error.data,
      ]),
  ],
  'other failures': [
    ['parse', 'network', 'validation'],
    async (base) => {
      const refuse = { '~standard': { validate: () => ({ issues: [{ message: 'no' }] }) } }
      return [
        await failureOf(bytes(base, '7b', 'application/json')),
        await failureOf(get(`${base}/reset`)),
        await failureOf(get(`${base}/200`, { filterResponse: validate(refuse) })),
      ]
    },
  ],
  'a cut body': ['network', (base) => failureOf(get(`${base}/cut`)), 'a cut'],
  'an abort, before the headers and after': [
    [true, true, true, true],
    async (base) => {
      const seen = []
      for (const send of [undefined, nested()]) {
        for (const step of ['hang', 'stall']) {
          const [controller, reason] = [new AbortController(), new Error('stop')]
          setTimeout(() => controller.abort(reason), 100)
          const call = get(`${base}/${step}`, {
            request: { signal: controller.signal },
            fetch: send,
          })
          seen.push((await call.catch((error) => error)) === reason)
        }
      }
      return seen
    },
  ],
  'a cut connection and a bug, under a response type of your own': [
    ['network', 'network', 'parse'],
    async (base) => {
      const readAll = async ({ body }) => {
        for (const reader = body.getReader(); !(await reader.read()).done;);
      }
      return [
        await failureOf(get(`${base}/cut`, { responseType: (response) => response.text() })),
        await failureOf(get(`${base}/cut`, { responseType: readAll })),
        await failureOf(get(`${base}/200`, { responseType: (response) => response.a.b })),
      ]
    },
    'a cut',
  ],
  'values, sent as what they mean or refused': [
    [true, true, 'a=1&a=2', 'TypeError'],
    async (base) => {
      const file = new File(['a'], 'a.txt')
      const { body } = await post(`${base}/echo`, { file, bytes: Uint8Array.of(104, 105) })
      const { url } = await get(`${base}/echo`, { buildGet: () => ({ a: new Set([1, 2]) }) })
      const refusal = await failureOf(post(`${base}/echo`, { a: new Set() }))
      return [
        body.includes('filename="a.txt"'),
        body.includes('\r\nhi\r\n'),
        url.split('?')[1],
        refusal,
      ]
    },
  ],
  'a factory, with safe and a timeout': [
    ['é', 422, 'timeout', 'timeout', 4],
    async (base) => {
      const endpoint = library.createFactory({ base, timeout: 300, filterResponse: ({ a }) => a })
      const call = endpoint({ buildURI: () => '200,422,hang,stall' })
      return [
        await call(),
        (await call.safe()).status,
        await failureOf(call()),
        await failureOf(call()),
        await countClosed(base),
      ]
    },
  ],
  mini: [
    ['POST', 'echo?a=1&a=2', '{"a":"é"}', true, 'network'],
    async (base) => {
      const call = mini.createFetcher({
        base,
        buildURI: (request, [step]) => step,
        buildGet: () => ({ a: [1, 2] }),
        buildBody: () => ({ a: 'é' }),
      })
      const { method, url, body } = await call('echo')
      const isOurs = (await call('404').catch((error) => error)) instanceof library.FetcherError
      return [method, url.split('/').pop(), body, isOurs, await failureOf(call('reset'))]
    },
  ],
  "mini's factory and wrappers": [
    ['Bearer t', 'timeout', 5],
    async (base) => {
      const send = mini.withRetry((url, init) => fetch(url, init), { delay: 0 })
      const signedIn = mini.withAuth(send, { token: () => 't', refresh() {} })
      const call = mini.createFactory({ base, fetch: signedIn })({
        buildURI: () => 'reset,503,401,echo,stall',
      })
      const { headers } = await call()
      return [
        headers.authorization,
        await failureOf(call.with({ timeout: 300 })()),
        await countClosed(base),
      ]
    },
  ],
  'a retry of a cut body and of a stalled one': [
    { a: 'é' },
    (base) => {
      const send = withRetry(withTimeout(fetch, 500), { delay: 0, readBody: true })
      return get(`${base}/cut,stall,200`, { fetch: send })
    },
    'a cut',
  ],
  'a response that is read late, or as a stream': [
    [{ a: 'é' }, 'timeout'],
    async (base) => {
      const send = withTimeout(fetch, 300)
      const response = await send(`${base}/200`)
      const events = get(`${base}/stall`, { fetch: send, responseType: sse() })
      const failure = await failureOf(collect(events))
      return [await response.json(), failure]
    },
  ],
  'a route': [
    [false, 404, { a: 'é' }],
    async (base) => {
      const { ok, status, data } = await createRestFetcher({ base }).safe('GET /:id', {
        params: { id: 404 },
      })
      return [ok, status, data]
    },
  ],
  'an object beside a file, in the form of a document': [
    [true, true],
    async (base) => {
      const encode = openapi.createEncoder({ body: openapi.body(openapi.multipart()) })
      const form = { point: { x: 1 }, file: new File(['hi'], 'a.txt') }
      const { body } = await createRestFetcher({ base, encode })('POST /echo', { body: form })
      return [
        /name="point"\r\nContent-Type: application\/json.*\r\n\r\n{"x":1}\r\n/.test(body),
        /filename="a.txt"\r\n.*\r\n\r\nhi\r\n/.test(body),
      ]
    },
  ],
  'a service': [
    [true, { a: 'é' }, 10],
    async (base) => {
      const response = await makeService(base).put('/:id', { params: { id: 201 }, body: [1] })
      const { size } = await response.clone().blob()
      return [response instanceof Response, await response.json(), size]
    },
  ],
  timeouts: [
    ['timeout', 'timeout', 'timeout', 3],
    async (base) => [
      await failureOf(get(`${base}/hang`, { fetch: withTimeout(fetch, 300) })),
      await failureOf(get(`${base}/stall`, { fetch: withTimeout(fetch, 300) })),
      await failureOf(get(`${base}/stall`, { fetch: withTimeout(fetch, { idle: 300 }) })),
      await countClosed(base),
    ],
  ],
  retries: [
    'GET',
    async (base) => {
      const send = withRetry(withTimeout(fetch, 300), { retries: 4, delay: 0 })
      return (await get(`${base}/reset,reset,503,hang,echo`, { fetch: send })).method
    },
  ],
  'a Request, replayed through every wrapper': [
    ['é', 'Bearer t', 'b', 'text/x-a'],
    async (base) => {
      const init = { method: 'PUT', body: 'é', headers: { 'content-type': 'text/x-a' } }
      const { body, headers } = await (
        await nested()(new Request(`${base}/503,401,echo`, init))
      ).json()
      return [body, headers.authorization, headers['x-a'], headers['content-type']]
    },
  ],
  'a response, kept through every wrapper': [
    [201, true, true, 'application/json', { a: 'é' }, 204],
    async (base) => {
      const response = (await nested()(`${base}/redirect`)).clone()
      const { status, redirected, url, headers } = response
      return [
        status,
        redirected,
        url.endsWith('/moved/201'),
        headers.get('content-type'),
        await response.json(),
        (await nested()(`${base}/204`)).status,
      ]
    },
  ],
  'a shared request': [
    [{ a: 'é' }, { a: 'é' }, 1],
    async (base) => {
      const options = { fetch: library.withDedupe(fetch) }
      return [
        ...(await Promise.all([1, 2].map(() => get(`${base}/200`, options)))),
        await countClosed(base),
      ]
    },
  ],
  'a size limit': ['size', (base) => failureOf(get(`${base}/bomb`, { fetch: nested() }))],
  'download progress': [
    { loaded: 2, total: 2 },
    async (base) => {
      let last
      const send = library.withProgress(fetch, { onDownload: (progress) => (last = progress) })
      await get(`${base}/bytes?hex=3132&type=a/b`, { fetch: send })
      return last
    },
  ],
  'xhrFetch, in browsers': [
    ['abc', { loaded: 3, total: 3 }],
    async (base) => {
      if (!isBrowser) return undefined
      let last
      const send = library.xhrFetch({ onUpload: (progress) => (last = progress) })
      return [(await get(`${base}/echo`, { buildBody: () => 'abc', fetch: send })).body, last]
    },
  ],
  'a live event, and leaving its loop': [
    [{ event: 'message', data: 'é', id: '' }, 1],
    async (base) => {
      let first
      for await (first of await get(`${base}/heartbeat`, { responseType: sse() })) break
      return [first, await countClosed(base)]
    },
  ],
  'a cut stream': [
    'network',
    (base) => failureOf(collect(get(`${base}/cut`, { responseType: sse() }))),
    'a cut',
  ],
  'a feed, resumed after a cut': [
    ['é', 'é'],
    async (base) => {
      const responseType = library.eventSource({ delay: 0 })
      const events = await collect(get(`${base}/cut,reset,cut,204`, { responseType }))
      return events.map(({ data }) => data)
    },
  ],
  pages: [
    ['é', 'é'],
    (base) => {
      const next = (page, { url }) => !url.includes('?') && { page: 2 }
      const responseType = library.paginate({ items: ({ a }) => [a], next })
      return collect(get(`${base}/200`, { responseType }))
    },
  ],
  'lines split anywhere': [
    ['é', 2],
    (base) => collect(get(`${base}/split`, { responseType: ndjson() })),
  ],
  'a redirect that is not followed, through every wrapper': [
    [true, true],
    async (base) => {
      const factsOf = async (send) => {
        const { status, type } = await send(`${base}/redirect`, { redirect: 'manual' })
        return `${status} ${type}`
      }
      const bare = await factsOf(fetch)
      const reading = withRetry(withTimeout(fetch, { idle: 5000 }), { readBody: true })
      return [(await factsOf(nested())) === bare, (await factsOf(reading)) === bare]
    },
  ],
  "a file in a Request's form": [
    [true, true, true, true, true],
    async (base) => {
      const senders = [
        ['echo', fetch],
        ['401,echo', library.withAuth(fetch, { token: () => 't', refresh() {} })],
        ['503,echo', withRetry(fetch, { delay: 0 })],
        ['echo', library.withProgress(fetch, { onUpload() {} })],
        ['503,401,echo', nested()],
      ]
      const sent = senders.map(async ([steps, send], index) => {
        const body = new FormData()
        body.append('f', new File(['hi'], 'a.txt'))
        const response = await send(
          new Request(`${base}-${index}/${steps}`, { method: 'PUT', body }),
        )
        return (await response.json()).body.includes('\r\nhi\r\n')
      })
      return Promise.all(sent)
    },
  ],
  ...collectionChecks,
}

/** Runs every check, and posts what each saw to the server. */
export async function runSuite(origin) {
  const cutBody = await fetch(`${origin}/bare/cut`)
  const results = { bareFetchSeesCuts: await cutBody.text().then(() => false, Boolean) }
  for (const [index, [name, [, check]]] of Object.entries(checks).entries()) {
    let timer
    results[name] = await Promise.race([
      check(`${origin}/${index}`).catch((error) => `threw ${error}`),
      new Promise((resolve) => (timer = setTimeout(resolve, 10_000, 'hung'))),
    ])
    clearTimeout(timer)
  }
  await fetch(`${origin}/report`, { method: 'POST', body: JSON.stringify(results) })
}

// Expo's responses stream, but its global `Response` cannot.
import * as full from 'thunkfetch'
import * as mini from 'thunkfetch/mini'
import { makeService } from 'thunkfetch/service'
import { collect, countRequests, kindOf, messageOf, serving, toHex } from '../outcomes.js'

const { createFetcher, withAuth, withDedupe, withRetry, withSizeLimit, withTimeout } = full
const readBlob = (blob) =>
  new Promise((resolve) => {
    const reader = new FileReader()
    reader.onload = () => resolve(toHex(new Uint8Array(reader.result)))
    reader.readAsArrayBuffer(blob)
  })

/** Each of these gives a new response. The last has them all. */
const following = [
  (inner) => withTimeout(inner, 5000),
  (inner) => withTimeout(inner, { idle: 5000 }),
  (inner) => withSizeLimit(inner, 1000),
  (inner) => full.withProgress(inner, { onDownload() {} }),
  withDedupe,
  (inner) => following.slice(0, -1).reduce((send, wrap) => wrap(send), inner),
]
const buffering = (inner) => withRetry(inner, { readBody: true, delay: 0 })
const keeping = [
  (inner) => inner,
  buffering,
  (inner) => full.applyDefaults(inner, { signal: new AbortController().signal }),
  (inner) => full.withConcurrency(full.withRateLimit(inner, { limit: 99, interval: 1 }), 2),
]
const wrappers = [...following, ...keeping, (inner) => buffering(following.at(-1)(inner))]

/** A check that must come out the same under each wrapper. */
const underEach = (list, expected, check) => [
  list.map(() => expected),
  (base) => Promise.all(list.map((wrap, index) => check(`${base}-${index}`, wrap(fetch)))),
]

const name = 'Zoë 東京'

export const checks = {
  'JSON, text and an error come whole, to two calls at once in both entries': underEach(
    wrappers,
    Array(4).fill([name, `"${name}"`, { a: 'é' }]),
    (base, fetch) =>
      Promise.all(
        [full, full, mini, mini].map(async ({ createFactory }) => {
          const endpoint = createFactory({ base: serving(base, `"${name}"`), fetch, timeout: 5000 })
          return [
            await endpoint()(),
            await endpoint({ responseType: 'text' })(),
            (await endpoint({ base: `${base}/404` }).safe()).data,
          ]
        }),
      ),
  ),
  'a response and its clones read in every way, and only once': underEach(
    wrappers,
    [name, '22', '22', [{ event: 'message', data: 'é', id: '' }], false, true, 'TypeError', true],
    async (base, send) => {
      const { signal } = new AbortController()
      const url = serving(base, `"${name}"`)
      const response = await send(url, { signal })
      const [first, second] = [response.clone(), response.clone().clone()]
      return [
        await first.json(),
        toHex(await second.bytes()).slice(0, 2),
        toHex(new Uint8Array(await response.clone().arrayBuffer())).slice(-2),
        await collect(full.sse()((await send(serving(base, 'data: é\n\n'), { signal })).clone())),
        response.bodyUsed,
        (await response.text()) === `"${name}"` && response.bodyUsed,
        await kindOf(response.text()),
        second.url === url,
      ]
    },
  ),
  "'blob' gives the bytes, where Expo's own response is kept": underEach(
    keeping,
    '00ff80',
    async (base, fetch) =>
      readBlob(
        await createFetcher({
          base: `${base}/bytes?type=a/b&hex=00ff80`,
          fetch,
          responseType: 'blob',
        })(),
      ),
  ),
  "elsewhere 'blob' fails with the cause, and the manual's way round works": underEach(
    following,
    [true, '00ff80'],
    async (base, fetch) => {
      const url = `${base}/bytes?type=a/b&hex=00ff80`
      const endpoint = full.createFactory({ base: url, fetch, timeout: 5000 })
      return [
        /^TypeError: .*Blob/.test(await messageOf(endpoint({ responseType: 'blob' })())),
        toHex(await endpoint({ responseType: (response) => response.bytes() })()),
      ]
    },
  ),
  'no body is no value': underEach(wrappers, ['undefined', 'undefined'], async (base, fetch) => {
    const endpoint = full.createFactory({ fetch, timeout: 5000, responseType: full.byContentType })
    return [
      await kindOf(endpoint({ base: `${base}/204` })()),
      await kindOf(endpoint({ base: serving(base, '', 'a/b') })()),
    ]
  }),
  'an event comes as it arrives, and an abort closes the connection': underEach(
    following,
    ['é', 'AbortError', 1],
    async (base, fetch) => {
      const controller = new AbortController()
      const watch = createFetcher({ base: `${base}/stall`, fetch, responseType: full.sse() })
      const events = await watch.with({ signal: controller.signal })()
      const { value } = await events.next()
      const next = kindOf(events.next())
      controller.abort()
      return [value.data, await next, await countRequests(base)]
    },
  ),
  'under withTimeout, to leave a loop or to pass a size limit closes the connection': [
    ['size', 2],
    async (base) => {
      const watch = createFetcher({ base: `${base}/stall`, responseType: full.sse() })
      for await (const { data } of await watch.with({ fetch: following.at(-1)(fetch) })()) {
        if (data) break
      }
      const limited = withTimeout(withSizeLimit(fetch, 1), { idle: 5000 })
      return [await kindOf(collect(watch.with({ fetch: limited })())), await countRequests(base)]
    },
  ],
  'lines, pages and a feed that is cut': underEach(
    following,
    [['é', 2], ['é', 'é'], ['é', 'é'], 'network'],
    async (base, fetch) => {
      const endpoint = full.createFactory({ fetch, timeout: 5000 })
      const read = (name, steps, responseType) =>
        collect(endpoint({ base: `${base}${name}/${steps}`, responseType })())
      const pages = { items: Object.values, next: () => ({ page: 2 }), maxPages: 2 }
      const events = await read('c', 'cut,cut,204', full.eventSource({ delay: 0 }))
      return [
        await read('a', 'split', full.ndjson()),
        await read('b', '200', full.paginate(pages)),
        events.map(({ data }) => data),
        await kindOf(read('d', 'cut', full.sse())),
      ]
    },
  ),
  'a stalled body times out and is closed, and a large one is refused': [
    ['timeout', 'timeout', 2, 'size'],
    async (base) => {
      const call = createFetcher({ base: `${base}/stall` })
      return [
        await kindOf(call.with({ fetch: withTimeout(fetch, { idle: 1000 }) })()),
        await kindOf(call.with({ fetch: withTimeout(fetch, 1000) })()),
        await countRequests(base),
        await kindOf(call.with({ base: `${base}a/slow`, fetch: withSizeLimit(fetch, 100) })()),
      ]
    },
  ],
  'an abort before the headers is no failure to report, in both entries': [
    [true, true],
    (base) =>
      Promise.all(
        [full, mini].map(({ createFetcher }) => {
          const controller = new AbortController()
          setTimeout(() => controller.abort(), 50)
          const { signal } = controller
          return createFetcher({ base: `${base}/hang`, request: { signal } })().catch(
            (error) => !full.isFetcherError(error) && error === (signal.reason ?? error),
          )
        }),
      ),
  ],
  'a download is counted, and a stream that Expo gathers first is sent uncounted': [
    [200, 'hi', 0],
    async (base) => {
      let [loaded, reports] = [0, 0]
      const send = full.withProgress(fetch, { onUpload: () => reports++ })
      const onDownload = (progress) => (loaded = progress.loaded)
      await createFetcher({ base: `${base}/slow`, fetch: send }).with({ onDownload })()
      const buildBody = () => ReadableStream.from([Uint8Array.of(104, 105)])
      const upload = createFetcher({ base: `${base}/echo`, buildBody, fetch: send })
      return [loaded, (await upload()).body, reports]
    },
  ],
  "a lost connection is retried in both entries, and the user's own error is not": [
    Array(2).fill([{ a: 'é' }, 1, 1]),
    (base) =>
      Promise.all(
        [full, mini].map(async ({ createFetcher, withAuth, withRetry }, index) => {
          const call = (inner) =>
            createFetcher({
              base: `${base}-${index}/reset,200`,
              fetch: withRetry(inner, { delay: 0 }),
            })()
          const countRuns = async (message, toFetch) => {
            let runs = 0
            await kindOf(call(toFetch(() => (runs++, Promise.reject(Error(message))))))
            return runs
          }
          return [
            await call(fetch),
            await countRuns('my fetch failed: oops', (fail) => fail),
            await countRuns('fetch failed: oops', (token) => withAuth(fetch, { token })),
          ]
        }),
      ),
  ],
  'readBody retries a body that is cut': underEach(
    [buffering, wrappers.at(-1)],
    { a: 'é' },
    (base, fetch) => createFetcher({ base: `${base}/cut,200`, fetch })(),
  ),
  'shouldRefresh and a trace read a copy, and the caller the whole': underEach(
    wrappers,
    [[{ a: 'é' }, { a: 'é' }], { a: 'é' }],
    async (base, inner) => {
      const seen = []
      const look = async (response) => void seen.push(await response.json())
      const shouldRefresh = (response) => look(response.clone())
      const fetch = withAuth(inner, { token: () => 't', refresh() {}, shouldRefresh })
      const trace = (url, init, response) => look(response)
      return [seen, await (await makeService(base, { fetch }).get('200', { trace })).json()]
    },
  ),
}

/** Before SDK 56, `clone` and `blob` throw. These need neither, and the last two say what to do. */
const needsClone = /^(JSON, text|a response and its|'blob' gives|no body|readBody|shouldRefresh)/
export const olderChecks = {
  ...Object.fromEntries(Object.entries(checks).filter(([title]) => !needsClone.test(title))),
  'a body that comes slowly is whole': underEach(
    wrappers.filter((wrap) => wrap !== buffering),
    'a'.repeat(198),
    (base, fetch) => createFetcher({ base: `${base}/slow`, fetch, timeout: 5000 })(),
  ),
  'readBody fails at once with the error of clone': [
    ['Error: Not implemented', 1],
    async (base) => [
      await messageOf(createFetcher({ base: `${base}/200`, fetch: buffering(fetch) })()),
      await countRequests(base),
    ],
  ],
  'over withTimeout, a cut body is retried and a request is shared': [
    [{ a: 'é' }, { a: 'é' }, 2],
    async (base) => {
      const send = withDedupe(buffering(withTimeout(fetch, { idle: 1000 })))
      const call = createFetcher({ base: `${base}/cut,200`, fetch: send })
      return [...(await Promise.all([call(), call()])), await countRequests(base)]
    },
  ],
}

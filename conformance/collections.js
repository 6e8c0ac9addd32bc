// A body that arrives slowly must come whole, however often the garbage collector runs.
import * as library from 'thunkfetch'
import * as mini from 'thunkfetch/mini'
import { makeService } from 'thunkfetch/service'

const pause = (delay) => new Promise((resolve) => setTimeout(resolve, delay))
// workerd lets no signal be made outside a request.
const live = () => ({ signal: new AbortController().signal })
const under = (name, option) => (url) => library[name](fetch, option)(url)
const shared = (init) => async (url) => {
  const send = library.withDedupe(fetch)
  const [first, second] = [send(url, init?.()), send(url)]
  // The other caller is done with its copy long before this one is.
  await (await second).body.getReader().read()
  return first
}
const judgedBy = (look) => ({
  token: () => 't',
  refresh() {},
  shouldRefresh: (response) => look(response.clone()).then(() => false),
})
const wholeClone = judgedBy((clone) => clone.text())

const senders = {
  'bare fetch': (url) => fetch(url),
  applyDefaults: under('applyDefaults', live),
  withAuth: under('withAuth', { token: () => 't', refresh() {} }),
  'withAuth, whose shouldRefresh reads a clone': under('withAuth', wholeClone),
  'withAuth, whose shouldRefresh reads one chunk': under(
    'withAuth',
    judgedBy(async ({ body }) => {
      const reader = body.getReader()
      await reader.read()
      await reader.cancel()
    }),
  ),
  "mini's withAuth, whose shouldRefresh reads a clone": (url) =>
    mini.withAuth(fetch, wholeClone)(url, { headers: {} }),
  withConcurrency: under('withConcurrency', 2),
  withRateLimit: under('withRateLimit', { limit: 2, interval: 1 }),
  withDedupe: shared(),
  'withDedupe and a signal': shared(live),
  withProgress: under('withProgress', { onDownload() {} }),
  withRetry: under('withRetry', { readBody: true }),
  withSizeLimit: under('withSizeLimit', 1e9),
  withTimeout: under('withTimeout', 60_000),
  'withTimeout and idle': under('withTimeout', { idle: 60_000 }),
  "a service's trace": (url) => makeService(url).get('', { trace() {} }),
}

const decode = (bytes) => new TextDecoder().decode(bytes)
async function readStream(stream) {
  let text = ''
  for (let reader = stream.getReader(), chunk; !(chunk = await reader.read()).done;) {
    text += decode(chunk.value)
  }
  return text
}
const reads = {
  text: (response) => response.text(),
  json: (response) => response.json().then(JSON.stringify),
  arrayBuffer: (response) => response.arrayBuffer().then(decode),
  blob: (response) => response.blob().then((blob) => blob.text()),
  body: (response) => readStream(response.body),
  piped: (response) => readStream(response.body.pipeThrough(new TransformStream())),
  clone: (response) => response.clone().text(),
  ndjson: async (response) => JSON.stringify((await library.ndjson()(response).next()).value),
}

/** Firefox and WebKit have no `gc`, and collect when memory runs short. */
const collect = () => [globalThis.gc?.(), globalThis.Bun?.gc(true), new ArrayBuffer(20e6)]

async function whileCollecting(work) {
  const timer = setInterval(collect, 40)
  try {
    return await work()
  } finally {
    clearInterval(timer)
  }
}

/** Nothing holds the response once its read has begun, as in `(await fetch(url)).text()`. */
const readLate = (send, url, read) =>
  send(url)
    .then((response) => pause(90).then(() => read(response)))
    .catch(String)

const whole = JSON.stringify('a'.repeat(198))

export const collectionChecks = {
  'the collector can be made to run': [
    true,
    () =>
      whileCollecting(async () => {
        const canary = new WeakRef({})
        for (let round = 0; round < 8 && canary.deref(); round++) await pause(1000 / (8 - round))
        return !canary.deref()
      }),
  ],
  ...Object.fromEntries(
    Object.entries(senders).map(([name, send]) => [
      `a slow body, under ${name}`,
      [
        Object.fromEntries(Object.keys(reads).map((way) => [way, whole])),
        (base) =>
          whileCollecting(async () => {
            const seen = Object.entries(reads).map(async ([way, read]) => [
              way,
              await readLate(send, `${base}/slow?${way}`, read),
            ])
            return Object.fromEntries(await Promise.all(seen))
          }),
      ],
    ]),
  ),
  'a download of 30 MB, with progress and a timeout': [
    30e6,
    (base) => {
      const counted = library.withProgress(fetch, { onDownload() {} })
      const send = library.withTimeout(counted, { total: 60_000, idle: 60_000 })
      return whileCollecting(() =>
        send(`${base}/large`).then(async (response) => (await response.blob()).size),
      )
    },
  ],
  'a body that is in the result of its call, and is read late': [
    whole,
    (base) => {
      const call = library.createFetcher({
        base: `${base}/slow`,
        responseType: ({ body }) => ({ body }),
      })
      return whileCollecting(() => readLate(call, undefined, ({ body }) => readStream(body)))
    },
  ],
  'a deadline beside a timeout, for a body that outlives its call': [
    Array(12).fill('failed'),
    (base) => {
      const options = { base: `${base}/heartbeat`, timeout: 60_000 }
      const signal = () => ({ signal: AbortSignal.timeout(400) })
      const call = library.createFetcher({ ...options, responseType: ({ body }) => body })
      const events = library.createFetcher({ ...options, responseType: library.sse() })
      const ways = [
        () => call.with(signal())().then(readStream),
        () =>
          call
            .with({ fetch: library.applyDefaults(fetch, signal) })()
            .then(readStream),
        () =>
          events
            .with(signal())()
            .then((items) => items.next().then(() => items.next())),
      ]
      const outcomeOf = (read) => Promise.race([read().catch(() => 'failed'), pause(2000)])
      // One round may well pass with no collection.
      return whileCollecting(async () => {
        const seen = []
        for (let round = 0; round < 4; round++)
          seen.push(...(await Promise.all(ways.map(outcomeOf))))
        return seen
      })
    },
  ],
  'a Request that waits in a queue': [
    'a',
    (base) => {
      const late = async (input, init) => (await pause(150), fetch(input, init))
      const request = new Request(`${base}/echo`, { method: 'PUT', body: 'a' })
      return whileCollecting(async () => {
        const response = await library.withRetry(late, { retries: 0 })(request)
        return (await response.json()).body
      })
    },
  ],
}

// npm run soak [-- --calls 100000 --seed 1]
import assert from 'node:assert'
import { fork } from 'node:child_process'
import { getEventListeners, once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import * as thunkfetch from '../../dist/esm/index.js'

const { values: flags } = parseArgs({
  options: { calls: { type: 'string', default: '100000' }, seed: { type: 'string', default: '1' } },
})
const calls = Number(flags.calls)
const server = fork(new URL('server.mjs', import.meta.url), [flags.calls, flags.seed])
const [base] = await once(server, 'message')
const askServer = async () => (server.send('report'), (await once(server, 'message'))[0])
setTimeout(() => assert.fail('some calls never settled'), 60_000 + calls * 5).unref()

let token = '0'
const refresh = async () => (token = await (await fetch(`${base}/token`)).text())
// Long enough that only a stall reaches it, even when a slow machine keeps 64 calls waiting.
const attemptTimeout = 1000
const wrappers = {
  withProgress: { onDownload() {} },
  withSizeLimit: 1000,
  withTimeout: attemptTimeout,
  withRateLimit: { limit: 100, interval: 10 },
  withConcurrency: 48,
  withRetry: { delay: 1, readBody: true },
  withDedupe: undefined,
  withAuth: { token: () => token, refresh },
  applyDefaults: { headers: { accept: 'application/json' } },
}
const { signal } = new AbortController()
process.on('warning', assert.fail)
const call = thunkfetch.createFetcher({
  base,
  request: { signal },
  // Short enough to end some calls in the middle of their retries.
  timeout: 2 * attemptTimeout,
  buildURI: (request, [id, init]) => (Object.assign(request, init), String(id)),
  fetch: Object.entries(wrappers).reduce(
    (inner, [name, options]) => thunkfetch[name](inner, options),
    fetch,
  ),
})

const outcomes = { answered: 0, http: 0, network: 0, timeout: 0 }
async function makeCall(index) {
  // Of each five calls, two are the same GET.
  const [id, init] = [
    [index, { method: 'GET' }],
    [index - 1, { method: 'GET' }],
    [index, { method: 'PUT', body: 'a' }],
    [index, { method: 'POST', body: 'a' }],
    [index, { method: 'POST', body: 'a', headers: { 'idempotency-key': `${index}` } }],
  ][index % 5]
  await call(id, init).then(
    (answer) => {
      assert.deepEqual(answer, { id, method: init.method })
      outcomes.answered++
    },
    (error) => {
      assert(thunkfetch.isFetcherError(error) && error.kind in outcomes, error)
      outcomes[error.kind]++
    },
  )
}

let next = 0
async function runUntil(end) {
  const worker = async () => {
    while (next < end) await makeCall(next++)
  }
  await Promise.all(Array.from({ length: 64 }, worker))
  // An idle connection closes by itself within seconds. One that we still hold does not.
  for (let tries = 0; tries < 100 && (await askServer()).sockets; tries++) await sleep(100)
  const { sockets } = await askServer()
  for (let round = 0; round < 3; round++) await sleep(50, globalThis.gc())
  const heapMB = Number((process.memoryUsage().heapUsed / 1e6).toFixed(1))
  return { calls: end, heapMB, sockets, listeners: getEventListeners(signal, 'abort').length }
}

const marks = [await runUntil(calls / 5), await runUntil(calls)]
const { faults, appliedTwice } = await askServer()
server.disconnect()
console.table(marks)
console.log({ outcomes, faults, appliedTwice })

const [warm, end] = marks
assert.equal(
  Object.values(outcomes).reduce((sum, count) => sum + count),
  calls,
)
assert(outcomes.answered > calls * 0.85, 'too few calls were answered')
assert.equal(appliedTwice, 0, 'a POST with no idempotency key was applied twice')
assert.deepEqual([end.sockets, end.listeners], [0, 0], 'sockets or listeners are left')
assert(end.heapMB - warm.heapMB < 2, 'the heap grew')

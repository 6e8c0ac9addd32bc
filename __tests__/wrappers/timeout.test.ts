import { randomBytes } from 'node:crypto'
import { getEventListeners } from 'node:events'
import { createFetcher, withTimeout } from '../../src'
import { rejection, sleep, until } from '../support/async'
import { holdClock, passTime, runClockUntil } from '../support/clock'
import { runModule } from '../support/process'
import { drip, flood, hang, reply, reset, stall, useServer } from '../support/server'

const server = useServer()
const call = (limits, request = {}) =>
  createFetcher({ base: `${server.base}/a?secret`, request, fetch: withTimeout(fetch, limits) })()
const listenersOf = (signal) => getEventListeners(signal, 'abort').length

describe.each([200, { total: 200 }, { idle: 200 }])('under %j', (limits) => {
  test('headers that never come time out, and the connection closes', async () => {
    holdClock()
    server.answer(hang)
    const error = await rejection(call(limits))
    expect(error).toMatchObject({ kind: 'timeout', message: `GET ${server.base}/a: timeout` })
    await server.last.closed
  })

  test.each([200, 500])('so does the stalled body of a %i', async (status) => {
    holdClock()
    server.answer(stall('{', status))
    expect(await rejection(call(limits))).toMatchObject({ kind: 'timeout', status })
    await server.last.closed
  })
})

test('a steady stream outlasts idle, but not total', async () => {
  holdClock()
  server.answer(async (request, response) => {
    for (let count = 0; count < 12 && !response.destroyed; count++) {
      response.write('1')
      await passTime(50)
    }
    response.end()
  })
  expect(await call({ idle: 400 })).toBe(111111111111)
  expect(await rejection(call({ idle: 400, total: 300 }))).toMatchObject({ kind: 'timeout' })
  await server.last.closed
})

test('a slow reader is not silence, and holds the server back', async () => {
  holdClock()
  const sent = { bytes: 0 }
  server.answer(flood(sent))
  const reader = (await withTimeout(fetch, { idle: 300 })(server.base)).body.getReader()
  await sleep(300)
  await passTime(600)
  expect(sent.bytes).toBeLessThan(30e6)
  for (let count = 0; count < 20; count++) expect((await reader.read()).done).toBe(false)
  await reader.cancel()
  await server.last.closed
})

test('a small body that came in time outlasts the total under a slow reader', async () => {
  holdClock()
  server.answer(drip(['a', 'b'], 10))
  const { body } = await withTimeout(fetch, 300)(server.base)
  let text = ''
  await server.last.closed
  await sleep(20)
  for await (const chunk of body) {
    text += Buffer.from(chunk)
    await passTime(400)
  }
  expect(text).toBe('ab')
})

test('the total reads little ahead, and loses none of it', async () => {
  const [sent, bytes] = [{ bytes: 0 }, randomBytes(3e6)]
  server.answer(flood(sent), reply(200, bytes))
  const send = withTimeout(fetch, 60_000)
  const [endless, large] = [await send(server.base), await send(server.base)]
  await sleep(300)
  expect(sent.bytes).toBeLessThan(30e6)
  expect(bytes.equals(Buffer.from(await large.arrayBuffer()))).toBe(true)
  await endless.body.cancel()
})

test('a body that nobody reads is closed by an abort, and by the total', async () => {
  holdClock()
  server.answer(flood())
  const controller = new AbortController()
  const aborted = await withTimeout(fetch, 60_000)(server.base, { signal: controller.signal })
  await sleep(50)
  controller.abort('stop')
  await server.last.closed
  expect(await rejection(aborted.text())).toBe('stop')

  const late = await withTimeout(fetch, 200)(server.base)
  await runClockUntil(server.last.closed)
  expect(await rejection(late.text())).toMatchObject({ kind: 'timeout' })
})

test.each([hang, stall()])('of a timeout and a signal, the first wins', async (handler) => {
  server.answer(handler)
  const signal = AbortSignal.timeout(50)
  expect(await rejection(call(60_000, { signal }))).toBe(signal.reason)
  const slow = AbortSignal.timeout(60_000)
  expect(await rejection(call(50, { signal: slow }))).toMatchObject({ kind: 'timeout' })
})

test('a fetch that ignores its signal still times out', async () => {
  const silentBody = async () => new Response(new ReadableStream())
  for (const deaf of [() => new Promise(() => {}), silentBody]) {
    const error = await rejection(createFetcher({ fetch: withTimeout(deaf, 10) })())
    expect(error.kind).toBe('timeout')
  }
})

test.each([Infinity, 2 ** 31])('a limit of %d does not overflow', async (limit) => {
  server.answer(drip('1', 20))
  expect(await call(limit)).toBe(1)
})

test.each(['', 'await response.text()'])('the process exits at once after: %s', async (read) => {
  server.answer(reply(200, 'small'), reply(200, Buffer.alloc(2e6)))
  const source = `
    import { withTimeout } from 'thunkfetch'
    for (const size of ['small', 'large']) {
      const response = await withTimeout(fetch, { total: 600_000, idle: 600_000 })('${server.base}')
      ${read}
    }
    console.log('done')`
  expect(await runModule(source, { timeout: 20_000 })).toBe('done\n')
})

test('the stack names the caller', async () => {
  server.answer(stall())
  const source = `
    import { createFetcher, withTimeout } from 'thunkfetch'
    async function loadProfile() {
      await createFetcher({ base: '${server.base}', fetch: withTimeout(fetch, 100) })()
    }
    await loadProfile().catch((error) => console.log(error.stack))`
  expect(await runModule(source)).toMatch('loadProfile')
})

test('10,000 calls leave no listener on a long-lived signal, however they end', async () => {
  const { signal } = new AbortController()
  const send = withTimeout(fetch, 60_000)
  const endings = [(response) => response.text(), () => {}, (response) => response.body?.cancel()]
  server.answer((request, response) =>
    request.url === '/7'
      ? reset(request, response)
      : reply(request.url === '/8' ? 204 : 200, 'a')(request, response),
  )
  const worker = async () => {
    for (let count = 0; count < 1250; count++) {
      await send(`${server.base}/${count % 100}`, { signal }).then(endings[count % 3], String)
    }
  }
  await Promise.all(Array.from({ length: 8 }, worker))
  await until(() => !listenersOf(signal))
  expect(server.requests).toHaveLength(10_000)
}, 55_000)

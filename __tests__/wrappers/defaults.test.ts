import { applyDefaults, createFetcher } from '../../src'
import { rejection } from '../support/async'
import { hang, useServer } from '../support/server'

const server = useServer()

test("headers merge by name, and the call's own win", async () => {
  const send = applyDefaults(fetch, { headers: { A: 'default', b: 'default', c: 'default' } })
  await send(server.base, { headers: { a: 'own', C: undefined } })
  expect(server.last.headers).toMatchObject({ a: 'own', b: 'default' })
  expect(server.last.headers).not.toHaveProperty('c')
  await send(new Request(server.base, { headers: { a: 'own' } }))
  expect(server.last.headers).toMatchObject({ a: 'own', b: 'default', c: 'default' })
})

test("the call's own settings win, but not those that it leaves unset", async () => {
  const inner = jest.fn(fetch)
  const send = applyDefaults(inner, { method: 'PUT', credentials: 'include', redirect: 'error' })
  await send(server.base, { credentials: undefined, redirect: 'manual' })
  await send(new Request(server.base, { method: 'POST', body: 'a', redirect: 'manual' }))
  expect(inner.mock.calls.map(([, init]) => init)).toMatchObject([
    { method: 'PUT', credentials: 'include', redirect: 'manual' },
    { method: 'POST', credentials: 'include', redirect: 'manual' },
  ])
  expect(server.last.body).toBe('a')
})

test('a function runs for each request, and an abort does not wait for it', async () => {
  let count = 0
  const send = applyDefaults(fetch, async () => ({ headers: { count: String(++count) } }))
  await send(server.base)
  await send(server.base)
  expect(server.last.headers.count).toBe('2')
  const signal = AbortSignal.timeout(10)
  const stuck = applyDefaults(fetch, () => new Promise(() => {}))
  expect(await rejection(stuck(server.base, { signal }))).toBe(signal.reason)
})

test("a default signal counts beside a Request's", async () => {
  server.answer(hang)
  const send = (own, signal) =>
    applyDefaults(fetch, { signal })(new Request(server.base, { signal: own }))
  const { signal } = new AbortController()
  expect(await rejection(send(signal, AbortSignal.abort('default')))).toBe('default')
  expect(await rejection(send(AbortSignal.abort('own'), signal))).toBe('own')
})

test('a default content type leaves a form its boundary', async () => {
  const send = applyDefaults(fetch, { headers: { 'content-type': 'application/json' } })
  await createFetcher({ base: server.base, buildBody: () => new FormData(), fetch: send })()
  expect(server.last.headers['content-type']).toMatch(/^multipart\/form-data; boundary=/)
})

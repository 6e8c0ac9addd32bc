import { Readable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import { createFetcher, withProgress, withSizeLimit } from '../../src'
import { rejection } from '../support/async'
import { flood, reply, useServer } from '../support/server'

const server = useServer()
const call = (bytes, inner = fetch) =>
  createFetcher({ base: server.base, responseType: 'text', fetch: withSizeLimit(inner, bytes) })()

test.each([200, 500, 999])('a %i that inflates to 30 MB is stopped near 1 MB', async (status) => {
  server.answer(reply(status, gzipSync(Buffer.alloc(30e6)), { 'content-encoding': 'gzip' }))
  let inflated
  const watched = withProgress(fetch, { onDownload: ({ loaded }) => (inflated = loaded) })
  expect(await rejection(call(1e6, watched))).toMatchObject({
    kind: 'size',
    status,
    message: `GET ${server.base}: the body is over 1000000 bytes`,
  })
  expect(inflated).toBeLessThan(2e6)
})

test('an endless body has its connection closed', async () => {
  server.answer(flood())
  expect((await rejection(call(1000))).kind).toBe('size')
  await server.last.closed
})

test('the limit itself is allowed, and bytes count, not characters', async () => {
  server.answer(reply(200, 'éé'))
  expect(await call(4)).toBe('éé')
  expect((await rejection(call(3))).kind).toBe('size')
})

test('a HEAD may announce any length', async () => {
  server.answer(reply(200, '', { 'content-length': '999' }))
  expect((await withSizeLimit(fetch, 1)(server.base, { method: 'HEAD' })).status).toBe(200)
})

test.each([
  ['no stream', () => undefined],
  ['a Node stream', () => Readable.from([Buffer.from('abc')])],
])('the limit holds where a body is %s', async (name, body) => {
  const inner = async () => Object.defineProperty(new Response('abc'), 'body', { value: body() })
  expect(await call(3, inner)).toBe('abc')
  expect((await rejection(call(2, inner))).kind).toBe('size')
})

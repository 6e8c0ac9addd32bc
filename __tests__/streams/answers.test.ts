// What sse and ndjson make of the request's and the response's headers.
import { createFetcher, ndjson, sse } from '../../src'
import { collect, rejection, streamOf } from '../support/async'
import { reply, useServer } from '../support/server'

const server = useServer()
const read = async (responseType, request) =>
  collect(await createFetcher({ base: server.base, responseType, request })())

test("an event with no id has the request's last-event-id", async () => {
  server.answer(reply(200, 'data: a\n\nid: 8\ndata: b\n\n'))
  const events = await read(sse(), { headers: { 'Last-Event-ID': '7' } })
  expect(events.map(({ id }) => id)).toEqual(['7', '8'])
})

test.each(['text/plain', 'application/xml', undefined])(
  '%s with no event is a parse error',
  async (type) => {
    server.answer(reply(200, 'Service unavailable', type && { 'content-type': type }))
    expect(await rejection(read(sse()))).toMatchObject({
      kind: 'parse',
      data: 'Service unavailable',
    })
  },
)

test.each([
  ['text/event-stream; profile=json', ': ping\n\n', 0],
  ['text/plain', 'data: a\n\n', 1],
])('%s with %j is a stream', async (type, text, count) => {
  server.answer(reply(200, text, { 'content-type': type }))
  expect(await read(sse())).toHaveLength(count)
})

const text = '"é€"\r\n\n7\n"日"'
const utf16 = (content) => Buffer.from(content, 'utf16le')
const latin1 = (content) => Buffer.from(content, 'latin1')

test.each([
  ['UTF-16 by its label', utf16(text), 'utf-16le', '日'],
  ['UTF-16BE behind its mark', utf16(`\ufeff${text}`).swap16(), 'utf-16be', '日'],
  ['UTF-8 behind its mark', Buffer.from(`\ufeff${text}`), undefined, '日'],
  ['windows-1252', latin1('"\xe9\x80"\r\n\n7\n"\x93"'), 'windows-1252', '“'],
  ['GB18030', latin1('"\xa8\xa6\xa2\xe3"\r\n\n7\n"\xc8\xd5"'), 'gb18030', '日'],
])('ndjson reads %s, however it is split', async (name, bytes, charset, last) => {
  const headers = charset ? { 'content-type': `application/x-ndjson; charset=${charset}` } : {}
  server.answer(reply(200, bytes, headers))
  const split = new Response(streamOf(...[...bytes].map((byte) => [byte])), { headers })
  expect([await read(ndjson()), await collect(ndjson()(split))]).toEqual(
    Array(2).fill(['é€', 7, last]),
  )
})

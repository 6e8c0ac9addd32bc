import * as full from '../../src'
import * as mini from '../../src/mini'
import { collect, rejection } from '../support/async'
import { reply, useServer } from '../support/server'

const server = useServer()
const answer = (bytes, charset, status = 200) =>
  server.answer(reply(status, bytes, charset ? { 'content-type': `a/b; ${charset}` } : {}))
const utf8 = (text) => Buffer.from(text)
const latin1 = (text) => Buffer.from(text, 'latin1')
const utf16le = (text) => Buffer.from(text, 'utf16le')
const utf16be = (text) => utf16le(text).swap16()

const quote = (text) => `"${text}"`
const reader = (entry, responseType) => () =>
  entry.createFetcher({ base: server.base, responseType })()

describe.each([
  ['text', String, reader(full, 'text')],
  ['JSON', quote, reader(full, 'json')],
  ["mini's text", String, reader(mini, 'text')],
  ["mini's JSON", quote, reader(mini, 'json')],
  ['ndjson', quote, async () => (await collect(await reader(full, full.ndjson())()))[0]],
])('%s', (title, wrap, read) => {
  test.each([
    ['UTF-8 by default', utf8(wrap('é😀')), undefined, 'é😀'],
    ['UTF-8 behind its mark', utf8(`\ufeff${wrap('é')}`), 'charset="UTF-8"', 'é'],
    ['UTF-16 behind its mark', utf16le(`\ufeff${wrap('é😀')}`), 'charset=utf-16', 'é😀'],
    ['UTF-16LE by its label', utf16le(wrap('plain')), 'charset=utf-16le', 'plain'],
    ['UTF-16BE by its label', utf16be(wrap('plain')), 'charset=utf-16be', 'plain'],
    ['a quoted label', latin1(wrap('þú é')), 'Charset="ISO-8859-1"; a=b', 'þú é'],
    ['windows-1252', latin1(wrap('\x80\x93a\x94')), 'charset=windows-1252', '€“a”'],
    ['Shift_JIS', latin1(wrap('\x93\xfa\x96\x7b')), 'charset=Shift_JIS', '日本'],
    ['by the label, even a wrong one', utf8(wrap('é')), 'charset=ISO-8859-1', 'Ã©'],
    ['an unknown label as UTF-8', utf8(wrap('é')), 'charset=binary', 'é'],
    ["MySQL's label as UTF-8", utf8(wrap('é')), 'charset=utf8mb4', 'é'],
    ['a broken byte as U+FFFD', latin1(wrap('a\xe2')), 'charset=utf-8', 'a\ufffd'],
    ['a broken byte with no label', latin1(wrap('a\xe2')), undefined, 'a\ufffd'],
  ])('reads %s', async (name, bytes, charset, text) => {
    answer(bytes, charset)
    expect(await read()).toBe(text)
  })

  test("an error's body goes by its label too", async () => {
    answer(latin1('"é"'), 'charset=latin1', 400)
    expect((await rejection(read())).data).toBe('é')
  })
})

test('a body of one byte, or of a mark alone, is read', async () => {
  answer('7')
  expect(await reader(full)()).toBe(7)
  answer('\ufeff')
  expect(await reader(full)()).toBeUndefined()
})

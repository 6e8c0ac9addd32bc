import { createFetcher } from '../../src'
import { reply, useServer } from '../support/server'

const server = useServer()
const read = (responseType, bytes, charset) => {
  server.answer(reply(200, bytes, charset ? { 'content-type': `a/b; ${charset}` } : {}))
  return createFetcher({ base: server.base, responseType })()
}
const utf8 = (text) => Buffer.from(text)
const latin1 = (text) => Buffer.from(text, 'latin1')
const utf16le = (text) => Buffer.from(text, 'utf16le')
const utf16be = (text) => utf16le(text).swap16()

describe.each([
  ['text', (text) => text],
  ['json', (text) => `"${text}"`],
])('%s', (responseType, wrap) => {
  test.each([
    ['UTF-8 by default', utf8(wrap('é😀')), undefined, 'é😀'],
    ['a UTF-8 mark over the label', utf8(`\ufeff${wrap('é')}`), 'charset=shift_jis', 'é'],
    ['a UTF-16LE mark over the label', utf16le(`\ufeff${wrap('é😀')}`), 'charset=utf-8', 'é😀'],
    ['a UTF-16BE mark', utf16be(`\ufeff${wrap('é😀')}`), undefined, 'é😀'],
    ['UTF-16LE by its label', utf16le(wrap('plain')), 'charset=utf-16le', 'plain'],
    ['UTF-16BE by its label', utf16be(wrap('plain')), 'charset=utf-16be', 'plain'],
    ['a quoted label', latin1(wrap('þú é')), 'Charset="ISO-8859-1"; a=b', 'þú é'],
    ['windows-1252', latin1(wrap('\x80\x93a\x94')), 'charset=windows-1252', '€“a”'],
    ['Shift_JIS', latin1(wrap('\x93\xfa\x96\x7b')), 'charset=Shift_JIS', '日本'],
    ['an unknown label as UTF-8', utf8(wrap('é')), 'charset=utf8mb4', 'é'],
    ['a broken byte as U+FFFD', latin1(wrap('a\xe2')), 'charset=utf-8', 'a\ufffd'],
    ['a broken byte with no label', latin1(wrap('a\xe2')), undefined, 'a\ufffd'],
  ])('reads %s', async (name, bytes, charset, text) => {
    expect(await read(responseType, bytes, charset)).toBe(text)
  })
})

test('valid UTF-8 beats a wrong label in JSON, but not in text', async () => {
  expect(await read('json', utf8('"é\ufffd"'), 'charset=ISO-8859-1')).toBe('é\ufffd')
  expect(await read('text', utf8('é'), 'charset=ISO-8859-1')).toBe('Ã©')
})

test('a body of one byte, or of a mark alone, is read', async () => {
  expect(await read('json', utf8('7'))).toBe(7)
  expect(await read('json', utf8('\ufeff'))).toBeUndefined()
})

import { createParser } from 'eventsource-parser'
import fc from 'fast-check'
import { sse } from '../../src'
import { collect, rejection } from '../support/async'
import { byteByByte, read, split } from './read'

const message = (data, rest = {}) => ({ event: 'message', data, id: '', ...rest })

test.each([
  [
    'each line ending',
    'data: a\r\ndata: b\rdata: c\n\r\ndata: d\r\r',
    [message('a\nb\nc'), message('d')],
  ],
  ['multi-byte characters', 'data: é€😀\n\n', [message('é€😀')]],
  ['comments and unknown fields', ': ping\n\nretry: 1\nData: a\ndata : b\n\n', []],
  ['one space after the colon', 'data:a\ndata:  b: c\n\n', [message('a\n b: c')]],
  ['empty data', 'data\n\ndata:\ndata\n\n', [message(''), message('\n')]],
  [
    'a type, for one event',
    'event: a\ndata: 1\n\nevent: b\n\ndata: 2\n\n',
    [message('1', { event: 'a' }), message('2')],
  ],
  [
    'the last id seen',
    'id: 7\n\ndata: a\n\nid: \0\ndata: b\n\nid\ndata: c\n\n',
    [message('a', { id: '7' }), message('b', { id: '7' }), message('c')],
  ],
  ['one BOM', '\ufeffdata: a\n\n\ufeffdata: b\n\n', [message('a')]],
  ['an unfinished event', 'data: a\n\ndata: b\n', [message('a')]],
])('%s', async (name, text, events) => {
  expect(await read(sse(), text)).toEqual(events)
  expect(await read(sse(), ...byteByByte(text))).toEqual(events)
})

const line = fc.tuple(
  fc.constantFrom(
    '',
    '',
    '',
    'data',
    'data:',
    'data: ',
    'data: ',
    'event: ',
    'id: ',
    ':',
    'retry: ',
  ),
  fc.constantFrom(
    '',
    '',
    '',
    'a',
    ' b',
    'é€😀',
    'c: d',
    '\ufeff',
    '12',
    'long enough to be refused',
  ),
  fc.constantFrom('\n', '\r', '\r\n'),
)
const stream = fc.array(line, { size: 'medium' }).map((lines) => `:\n${lines.flat().join('')}:\n`)
const places = fc.array(fc.nat(), { maxLength: 30 })

test('however the bytes are split, the events are those of eventsource-parser', () =>
  fc.assert(
    fc.asyncProperty(stream, places, async (text, places) => {
      const expected = []
      const onEvent = ({ event, data, id }) =>
        expected.push({ event: event ?? 'message', data, id: id ?? expect.any(String) })
      createParser({ onEvent }).feed(text)
      // It gives an id only to the event that sets it. By the WHATWG rules it stays: see above.
      const events = await read(sse(), ...split(text, places))
      expect(events).toEqual(expected)
      expect(events).toEqual(await read(sse(), text))
    }),
    { seed: 1, numRuns: 500 },
  ))

test('however the bytes are split, a limit is met at the same place', () =>
  fc.assert(
    fc.asyncProperty(stream, places, async (text, places) => {
      const limited = sse({ maxLength: 9 })
      expect(await read(limited, ...split(text, places))).toEqual(await read(limited, text))
    }),
    { seed: 1, numRuns: 200 },
  ))

test.each(['data: abcd\n\n', 'data: ab\ndata: c\n', 'a line with no end'])(
  'past maxLength, %j is a size error',
  async (text) => {
    expect(await read(sse({ maxLength: 3 }), `data: abc\n\n${text}`)).toEqual([
      message('abc'),
      { kind: 'size', cause: 'an event is over 3 characters' },
    ])
  },
)

test('the default limit is 16 Mi, reached in 16,384 chunks', async () => {
  const chunks = ['data: ', ...Array(16_384).fill('a'.repeat(1024))]
  expect((await read(sse(), ...chunks, '\n\n'))[0].data).toHaveLength(2 ** 24)
  expect(await read(sse(), ...chunks, 'a\n\n')).toMatchObject([{ kind: 'size' }])
})

test('an answer in one piece of JSON does not pass for an empty stream', async () => {
  const error = await rejection(collect(sse()(Response.json({ text: 'a' }))))
  expect(error).toMatchObject({ kind: 'parse', cause: 'application/json is not an event stream' })
})

import fc from 'fast-check'
import { ndjson } from '../../src'
import { byteByByte, read, split } from './read'

test('takes a BOM, CRLF, blank lines, and a last line with no newline', async () => {
  const text = '\ufeff{"a":"é"}\r\n\r\n \nnull\n0\n"😀"'
  expect(await read(ndjson(), ...byteByByte(text))).toEqual([{ a: 'é' }, null, 0, '😀'])
})

test('values come back however the bytes are split', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.json({ stringUnit: 'grapheme' })),
      fc.array(fc.nat()),
      async (lines, places) => {
        const values = await read(ndjson(), ...split(lines.join('\r\n'), places))
        expect(values).toEqual(lines.map((line) => JSON.parse(line)))
      },
    ),
    { seed: 1 },
  ))

test.each(['1\r\n\r\n{"a":\n4\n', '1\n\n{"a":'])(
  '%j fails at line 3, after line 1',
  async (text) => {
    const expected = [1, { kind: 'parse', cause: expect.stringMatching('line 3: '), data: '{"a":' }]
    expect(await read(ndjson(), text)).toEqual(expected)
    expect(await read(ndjson(), ...byteByByte(text))).toEqual(expected)
  },
)

test('a line past maxLength is a size error', async () => {
  const expected = [123, { kind: 'size', cause: 'line 2 is over 3 characters' }]
  expect(await read(ndjson({ maxLength: 3 }), '123\r\n1234\n')).toEqual(expected)
  expect(await read(ndjson({ maxLength: 3 }), ...byteByByte('123\r\n1234'))).toEqual(expected)
})

import fc from 'fast-check'
import qs from 'qs'
import { createFetcher, formatQuery } from '../../src'
import { useServer } from '../support/server'

const server = useServer()

test.each([
  [undefined, 'a=1&a=b%2C%20c&f%5Bd%5D=2&e='],
  ['repeat', 'a=1&a=b%2C%20c&f%5Bd%5D=2&e='],
  ['comma', 'a=1,b%2C%20c&f%5Bd%5D=2&e='],
  ['space', 'a=1%20b%2C%20c&f%5Bd%5D=2&e='],
  ['pipe', 'a=1%7Cb%2C%20c&f%5Bd%5D=2&e='],
  ['brackets', 'a%5B%5D=1&a%5B%5D=b%2C%20c&f%5Bd%5D%5B%5D=2&e='],
  ['indices', 'a%5B0%5D=1&a%5B1%5D=b%2C%20c&f%5Bd%5D%5B0%5D=2&e='],
])('%s serves as a query and as a form', async (list, text) => {
  const build = () =>
    formatQuery({ a: [1, 'b, c'], f: { d: new Set([2]) }, e: '', n: null, z: [] }, { list })
  await createFetcher({ base: server.base, buildGet: build, buildBody: build })()
  expect(server.last).toMatchObject({ url: `/?${text}`, body: text })
})

test.each(['brackets', 'indices'])('%s round-trips through qs', (list) => {
  const text = fc.string({ unit: 'grapheme' })
  const keys = fc.constantFrom('a', 'b c', 'é&')
  const { record } = fc.letrec((tie) => ({
    record: fc.dictionary(keys, tie('value'), { minKeys: 1, noNullPrototype: true }),
    value: fc.oneof(
      { maxDepth: 2 },
      text,
      fc.array(text, { minLength: 1, maxLength: 4 }),
      fc.array(tie('record'), { minLength: 1, maxLength: 3 }),
      tie('record'),
    ),
  }))
  fc.assert(
    fc.property(record, (value) => {
      expect(qs.parse(formatQuery(value, { list }), { depth: 20 })).toEqual(value)
    }),
    { seed: 12, numRuns: 300 },
  )
})

test('an unknown format and a file are refused', () => {
  expect(() => formatQuery({}, { list: 'tabs' })).toThrow('list cannot be tabs')
  expect(() => formatQuery({ f: new Blob([]) })).toThrow('f cannot be Blob')
})

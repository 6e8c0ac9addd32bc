// Documents that are small, and yet would take all the time or the stack that there is.
import { closeSync, ftruncateSync, mkdtempSync, openSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { limits } from '../../src/cli/limits'
import { loadDocument, parseDocument } from '../../src/cli/load'
import { readPage } from '../support/markdown'
import { typeScriptFor } from './generate'

const fromYAML = (...lines) =>
  parseDocument({ name: 'a.yaml', bytes: Buffer.from(['openapi: 3.1.0', ...lines].join('\n')) })
const times = (length, make) => Array.from({ length }, (_, index) => make(index))
const withSchemas = (schemas) => ({ openapi: '3.1.0', components: { schemas: { ...schemas } } })
const to = (name) => ({ $ref: `#/components/schemas/${name}` })
const tooDeep = 'over the depth limit of 200 levels'

test("a map's own keys win over merged ones, and an earlier merge over a later", () => {
  const { c, d } = fromYAML(
    'a: &a { x: 1, y: 1, z: { deep: 1 } }',
    'b: &b { <<: *a, x: 2, w: 2 }',
    'c: { y: 3, <<: [*b, *a, { v: 3, w: 3 }], z: {} }',
    "d: { '<<': *a, __proto__: 4 }",
  )
  expect(c).toEqual({ x: 2, y: 3, z: {}, w: 2, v: 3 })
  expect(Object.keys(d)).toEqual(['<<', '__proto__'])
})

test.each([
  ['a: { b: 1, b: 2 }', 'the key b is repeated at line 2'],
  ['a: *b', '*b has no anchor at line 2'],
  ['a: { <<: 1 }', '<< can merge only maps at line 2'],
])('%s is refused', (line, message) => expect(() => fromYAML(line)).toThrow(message))

test('30 levels of merges are read', () => {
  const levels = times(
    30,
    (level) => `a${level + 1}: &a${level + 1} { <<: [*a${level}, *a${level}] }`,
  )
  expect(fromYAML('a0: &a0 { x: 1 }', ...levels).a30).toEqual({ x: 1 })
})

test('30 levels of schemas that each hold the last one twice are written once each', () => {
  const levels = times(
    30,
    (at) => `x-${at + 1}: &a${at + 1} { properties: { a: *a${at}, b: *a${at} } }`,
  )
  const document = fromYAML(
    'x-0: &a0 { type: string }',
    ...levels,
    'components: { schemas: { A: *a30 } }',
  )
  expect(typeScriptFor(document).length).toBeLessThan(5000)
})

test('merges that multiply meet the limit of values', () => {
  const keys = times(2000, (key) => `k${key}: 1`)
  expect(() => fromYAML(`a: &a { ${keys} }`, `b: { <<: [${times(2000, () => '*a')}] }`)).toThrow(
    'past the limit of 3 million values',
  )
})

test('so do 30 levels of lists that each hold the last one twice', () => {
  const levels = times(30, (at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`)
  expect(() => fromYAML('a0: &a0 [1]', ...levels)).toThrow('past the limit of 3 million values')
})

test('YAML meets its own limit of size', () => {
  expect(() => fromYAML('#'.repeat(70e6))).toThrow('over the size limit of 70 MB for YAML')
})

test('a schema of 20,000 levels meets the limit of depth, in JSON and in YAML', () => {
  const schema = `${'{"items":'.repeat(20_000)}{}${'}'.repeat(20_000)}`
  expect(() => typeScriptFor(withSchemas({ A: JSON.parse(schema) }))).toThrow(tooDeep)
  expect(() => fromYAML(`a: ${schema}`)).toThrow(tooDeep)
})

test.each([
  ['$ref', to],
  ['allOf', (next) => ({ allOf: [to(next)] })],
  ['oneOf', (next) => ({ oneOf: [to(next), { type: 'string' }] })],
])('so does a chain of 20,000 by %s', (_, link) => {
  const schemas = [...times(20_000, (index) => link(index + 1)), {}]
  expect(() => typeScriptFor(withSchemas(schemas))).toThrow(tooDeep)
})

test('a chain of 5,000 fields and 90 nested objects are within the limit', () => {
  const chain = times(5000, (index) => ({ properties: { next: to(index + 1) } }))
  const nested = times(90, String).reduce((a) => ({ properties: { a } }), { readOnly: true })
  expect(typeScriptFor(withSchemas([...chain, nested]))).toMatch('export type _0Input = ')
})

test('a file meets the limit of size before it is read', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
  const file = path.join(folder, 'a.json')
  const descriptor = openSync(file, 'w')
  ftruncateSync(descriptor, limits.megabytes * 1e6 + 1)
  closeSync(descriptor)
  expect(() => loadDocument(file)).toThrow('a.json is over the size limit of 200 MB')
  rmSync(folder, { recursive: true })
})

test('the manual states the limits', () => {
  const { megabytes, megabytesOfYAML, levels, values, seconds } = limits
  for (const limit of [
    `${megabytes} MB as JSON or ${megabytesOfYAML} MB`,
    `${levels} levels`,
    `${values / 1e6} million`,
    `${seconds} seconds`,
  ]) {
    expect(readPage('docs/openapi.md')).toMatch(limit)
  }
})

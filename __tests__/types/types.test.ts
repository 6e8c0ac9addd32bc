import { readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { compile } from '../support/compiler'

// A *.types.ts file compiles against the built declarations, but for each line under a comment
//   // error: part of the message          or
//   // error at `underlined text`: part of the message
const files = readdirSync(__dirname).filter((name) => name.endsWith('.types.ts'))
let errors
beforeAll(() => {
  errors = compile(files.map((name) => path.join(__dirname, name)))
}, 120_000)

test.each(files)('%s', (name) => {
  const file = path.join(__dirname, name)
  const expected = readFileSync(file, 'utf8')
    .split('\n')
    .flatMap((text, index) => {
      const [found, at, message] = /\/\/ error(?: at `(.+?)`)?: (.+)/.exec(text) ?? []
      return found ? { line: index + 2, at, message } : []
    })
  const actual = errors.filter((error) => error.file === file)
  const meets = (error, { line, at = error.at, message }) =>
    error.line === line && error.at === at && error.message.includes(message)

  expect({
    unexpected: actual.filter((error) => !expected.some((wanted) => meets(error, wanted))),
    missing: expected.filter((wanted) => !actual.some((error) => meets(error, wanted))),
  }).toEqual({ unexpected: [], missing: [] })
})

test.each([
  ["a mistake among GitHub's routes", 'github.types.ts', 600],
  ["a missing body among GitHub's routes", 'forwarding.types.ts', 320],
  ['a mistake in a factory or an endpoint', 'factory.types.ts', 300],
  ['a wrong call of one descriptor', 'one-descriptor.types.ts', 130],
])('%s gets a short message', (title, name, limit) => {
  const messages = errors.filter(({ file }) => file === path.join(__dirname, name))
  expect(messages).not.toEqual([])
  expect(Math.max(...messages.map(({ message }) => message.length))).toBeLessThan(limit)
})

test('nothing else fails', () => {
  expect(errors.filter(({ file }) => !file?.endsWith('.types.ts'))).toEqual([])
})

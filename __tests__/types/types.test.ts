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
      if (!found) return []
      return {
        file,
        line: index + 2,
        at: at ?? expect.anything(),
        message: expect.stringContaining(message),
      }
    })
  expect(errors.filter((error) => error.file === file)).toEqual(expected)
})

test('nothing else fails', () => {
  expect(errors.filter(({ file }) => !file?.endsWith('.types.ts'))).toEqual([])
})

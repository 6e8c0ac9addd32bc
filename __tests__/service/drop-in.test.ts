import { readFileSync } from 'node:fs'
import path from 'node:path'
import { compile } from '../support/compiler'

test.each(['make-service', 'thunkfetch/service'])(
  'the same program compiles against %s',
  (name) => {
    const file = path.join(__dirname, 'drop-in.program.ts')
    const source = readFileSync(file, 'utf8').replaceAll("'make-service'", `'${name}'`)
    expect(compile([file], { [file]: source })).toEqual([])
  },
)

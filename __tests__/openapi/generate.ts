import path from 'node:path'
import { transformSync } from 'esbuild'
import * as main from '../../src'
import { loadDocument } from '../../src/cli/load'
import { writeModule } from '../../src/cli/write-module'
import * as runTime from '../../src/openapi'

export const everyStyle = path.join(__dirname, 'every-style.yaml')
export const github = require.resolve('@octokit/openapi/generated/api.github.com.json')

const read = (document) => (typeof document === 'string' ? loadDocument(document) : document)

/** What the command writes for a document, or for the file that holds one. */
export const moduleFor = (document) => writeModule(read(document), false).text
export const typeScriptFor = (document) => writeModule(read(document), true).text

/** The values that a document's module exports. */
export function exportsFor(document) {
  const module = { exports: {} }
  const { code } = transformSync(moduleFor(document), { format: 'cjs' })
  new Function('module', 'require', code)(module, (name) =>
    name === 'thunkfetch' ? main : runTime,
  )
  return module.exports
}

export const encoderFor = (document) => exportsFor(document).encode

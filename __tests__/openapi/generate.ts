import path from 'node:path'
import { transformSync } from 'esbuild'
import { loadDocument } from '../../src/cli/load'
import { operationsOf } from '../../src/cli/operations'
import { writeModule } from '../../src/cli/write-module'
import * as runTime from '../../src/openapi'

export const everyStyle = path.join(__dirname, 'every-style.yaml')
export const github = require.resolve('@octokit/openapi/generated/api.github.com.json')

export const moduleFor = (document) => writeModule(operationsOf(document), false)

/** The `encode` that the command writes for a document, or for the file that holds one. */
export function encoderFor(document) {
  const source = moduleFor(typeof document === 'string' ? loadDocument(document) : document)
  const module = { exports: {} }
  new Function('module', 'require', transformSync(source, { format: 'cjs' }).code)(
    module,
    () => runTime,
  )
  return module.exports.encode
}

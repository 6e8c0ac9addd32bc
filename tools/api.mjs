// node tools/api.mjs           writes the snapshots of the public API, from dist/
// node tools/api.mjs --check   fails where one is stale
// Both fail where a public type refers to one that its entry does not export.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor'

const { values: flags } = parseArgs({ options: { check: { type: 'boolean' } } })
const entryPoints = {
  thunkfetch: 'dist/esm/index.d.ts',
  mini: 'dist/esm/mini/index.d.ts',
  openapi: 'dist/esm/openapi/index.d.ts',
  service: 'dist/esm/service/index.d.ts',
}

/** A user's declarations never name these, as each is a base or stands deep in a signature. */
const unnamed = [
  'AsWritten',
  'Configurable',
  'DOMFragment',
  'ExplicitForms',
  'FieldOf',
  'Hooks',
  'InferredOptions',
  'InitFor',
  'Limited',
  'OtherForms',
  'ParamNames',
  'PathParamNames',
  'PlatformOptions',
]

/**
 * A library's declarations fail on a type that a module exports and its entry does not. An alias
 * that stays private to its module needs no name, as the compiler writes it out in full.
 */
function allowUnnamed(message) {
  if (message.messageId !== 'ae-forgotten-export') return
  const [, name] = /"(\w+?)(_\d+)?"/.exec(message.text)
  const declarations = readFileSync(message.sourceFilePath, 'utf8')
  const isPrivate = new RegExp(`^type ${name}\\b`, 'm').test(declarations)
  if (isPrivate || unnamed.includes(name)) message.logLevel = 'none'
}

for (const [name, entryPoint] of Object.entries(entryPoints)) {
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: path.resolve('package.json'),
    configObject: {
      projectFolder: path.resolve(),
      mainEntryPointFilePath: entryPoint,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { extends: './tsconfig.json', include: [entryPoint] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: '__tests__/api',
        reportTempFolder: 'node_modules/.cache/api',
        // A helper type has no public name, but a change to it still changes a signature.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: { 'ae-forgotten-export': { logLevel: 'error' } } },
    },
  })
  const options = {
    localBuild: !flags.check,
    printApiReportDiff: true,
    messageCallback: allowUnnamed,
  }
  if (!Extractor.invoke(config, options).succeeded) {
    console.error(
      `${entryPoint} lacks an export, or has changed. If a change is meant, run "npm run api".`,
    )
    process.exitCode = 1
  }
}

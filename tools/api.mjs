// node tools/api.mjs           writes the snapshots of the public API, from dist/
// node tools/api.mjs --check   fails where one is stale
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
    },
  })
  if (!Extractor.invoke(config, { localBuild: !flags.check, printApiReportDiff: true }).succeeded) {
    console.error(`The API of ${entryPoint} has changed. If that is meant, run "npm run api".`)
    process.exitCode = 1
  }
}

import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import path from 'node:path'
import { after, test } from 'node:test'

const here = (file) => path.join(import.meta.dirname, file)

// A module of the OpenAPI command, and a program that states each of its types.
const generated = mkdtempSync(here('.scratch-'))
after(() => rmSync(generated, { recursive: true }))
const client = path.join(generated, 'client.ts')
cpSync(here('../__tests__/openapi/schemas.client.ts'), client)
execFileSync(
  process.execPath,
  [
    here('../dist/esm/cli/main.js'),
    'openapi',
    here('../__tests__/openapi/schemas.yaml'),
    '--output',
    'api.ts',
  ],
  { cwd: generated, stdio: 'pipe' },
)

const projects = {
  'a browser project': '--lib es2022,dom --typeRoots none --module preserve',
  'a Node project with no DOM library': '--lib es2022 --types node --module nodenext',
}

for (const version of [5, 6, 7]) {
  for (const [project, settings] of Object.entries(projects)) {
    for (const exact of [true, false]) {
      test(`TypeScript ${version}, ${project}, exactOptionalPropertyTypes ${exact}`, () => {
        const flags = `${settings} --exactOptionalPropertyTypes ${exact} --skipLibCheck false --strict --noEmit --target es2022`
        const { status, stdout, stderr } = spawnSync(
          process.execPath,
          [
            `node_modules/typescript-${version}/bin/tsc`,
            ...flags.split(' '),
            ...(version > 5 ? ['--ignoreConfig'] : []),
            'consumer.ts',
            client,
          ],
          { cwd: import.meta.dirname, encoding: 'utf8' },
        )
        assert.deepEqual({ status, output: stdout + stderr }, { status: 0, output: '' })
      })
    }
  }
}

import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'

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
          ],
          { cwd: import.meta.dirname, encoding: 'utf8' },
        )
        assert.deepEqual({ status, output: stdout + stderr }, { status: 0, output: '' })
      })
    }
  }
}

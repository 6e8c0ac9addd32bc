import path from 'node:path'
import { root } from '../support/root'
import { readPage } from '../support/markdown'
import { run } from '../support/process'

const blockOf = (language) =>
  readPage('docs/openapi.md').split(`\`\`\`${language}\n`)[1].split('\n```')[0]

function runCommand(command, cwd) {
  const args = command.replace(/^(npx )?thunkfetch /, '').split(' ')
  return run(process.execPath, [path.join(root, 'dist/esm/cli/main.js'), ...args], { cwd })
}

/** Runs the manual's command as it is written, on the api.json in `cwd`. */
export const runManualCommand = (cwd) => runCommand(blockOf('sh'), cwd)

/** Runs the manual's script for package.json, on the server at `base`. */
export function runManualScript(cwd, base) {
  const script = JSON.parse(blockOf('json')).scripts.generate
  return runCommand(script.replace('http://localhost:3000', base), cwd)
}

/** The flags with which openapi-typescript's types are closest to a document. */
export const exactFlags = [
  '--default-non-nullable=false',
  '--read-write-markers',
  '--empty-objects-unknown',
]

/** The types that openapi-typescript writes for a document. */
export const typesFor = (file, flags = exactFlags) =>
  run(process.execPath, ['node_modules/.bin/openapi-typescript', file, ...flags], {
    maxBuffer: 1e8,
  })

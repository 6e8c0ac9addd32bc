import path from 'node:path'
import { root } from '../support/root'
import { readPage } from '../support/markdown'
import { run } from '../support/process'

const programs = {
  'openapi-typescript': 'node_modules/.bin/openapi-typescript',
  thunkfetch: 'dist/esm/cli/main.js',
}

const commands = /```sh\n(.*?)\n```/s
  .exec(readPage('docs/openapi.md'))[1]
  .split('\n')
  .map((line) => line.split(' '))

/** The flags that the manual gives openapi-typescript, after its document and its output. */
export const manualFlags = commands[0].slice(5)

/** Runs the manual's two commands as they are written, on the api.json in `cwd`. */
export async function runManualCommands(cwd) {
  for (const [, name, ...args] of commands) {
    await run(process.execPath, [path.join(root, programs[name]), ...args], { cwd })
  }
}

/** The types that openapi-typescript writes for a document. */
export const typesFor = (file, flags = manualFlags) =>
  run(process.execPath, [programs['openapi-typescript'], file, ...flags], { maxBuffer: 1e8 })

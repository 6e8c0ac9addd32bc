import path from 'node:path'
import { root } from '../support/root'
import { readPage } from '../support/markdown'
import { run } from '../support/process'

const programs = {
  'openapi-typescript': 'node_modules/.bin/openapi-typescript',
  thunkfetch: 'dist/esm/cli/main.js',
}

const blockOf = (language) =>
  readPage('docs/openapi.md').split(`\`\`\`${language}\n`)[1].split('\n```')[0]

/** Our own copy of a program stands in for the one that npx would download. */
const wordsOf = (command) => command.replace(/^npx (--yes )?([\w-]+)(@\d+)?/, '$2').split(' ')

const commands = blockOf('sh').split('\n').map(wordsOf)

/** The flags that the manual gives openapi-typescript, after its document and its output. */
export const manualFlags = commands[0].slice(4)

async function runEach(commands, cwd) {
  for (const [name, ...args] of commands) {
    await run(process.execPath, [path.join(root, programs[name]), ...args], { cwd })
  }
}

/** Runs the manual's two commands as they are written, on the api.json in `cwd`. */
export const runManualCommands = (cwd) => runEach(commands, cwd)

/** Runs the manual's script for package.json, on the server at `base`. */
export function runManualScript(cwd, base) {
  const script = JSON.parse(blockOf('json')).scripts.generate
  return runEach(script.replaceAll('http://localhost:3000', base).split(' && ').map(wordsOf), cwd)
}

/** The types that openapi-typescript writes for a document. */
export const typesFor = (file, flags = manualFlags) =>
  run(process.execPath, [programs['openapi-typescript'], file, ...flags], { maxBuffer: 1e8 })

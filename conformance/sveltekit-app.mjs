// Builds and starts the SvelteKit app, with one of the manual's recipes in it.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'

const here = (name) => path.join(import.meta.dirname, name)
// SvelteKit 3 needs Node 22.17.
const node = here('node_modules/node-24/bin/node')

/** `prepare` adds to the app's files. Gives the app's origin, and a function that ends the app. */
export async function startApp(prepare) {
  const cwd = mkdtempSync(here('.scratch-'))
  process.on('exit', () => rmSync(cwd, { recursive: true }))
  cpSync(here('sveltekit'), cwd, { recursive: true })
  prepare(cwd)
  await promisify(execFile)(node, [here('node_modules/vite/bin/vite.js'), 'build'], { cwd })
  const env = { ...process.env, HOST: '127.0.0.1', PORT: '0', PROTOCOL_HEADER: 'x-protocol' }
  const app = spawn(node, ['build/index.js'], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] })
  const [base] = /http:\S+/.exec((await once(app.stdout, 'data'))[0])
  return { base, stop: () => app.kill('SIGKILL') }
}

import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { test } from 'node:test'
import { isDeepStrictEqual } from 'node:util'
import { buildSync } from 'esbuild'
import { startServer } from './server.mjs'
import { checks } from './suite.js'

const here = (file) => path.join(import.meta.dirname, file)
const [{ text: bundle }] = buildSync({
  entryPoints: [here('suite.js')],
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles
const page = `<script type="module">import { runSuite } from '/suite.js'; runSuite(location.origin)</script>`

// These resolve the package by themselves, in a project of their own. The others get a bundle.
const script =
  (program, ...flags) =>
  (base, write, directory) => {
    cpSync(here('node_modules/thunkfetch'), path.join(directory, 'node_modules/thunkfetch'), {
      recursive: true,
    })
    write('package.json', '{ "dependencies": { "thunkfetch": "*" } }')
    const main = `${readFileSync(here('suite.js'))}\nawait runSuite('${base}')`
    return [here(`node_modules/${program}`), ...flags, write('main.mjs', main)]
  }

/** By name, the command that runs the suite against `base`. */
const runtimes = {
  'Node 20': script('node-20/bin/node'),
  'Node 24': script('node-24/bin/node'),
  Bun: script('.bin/bun'),
  Deno: script('.bin/deno', 'run', '--allow-net=127.0.0.1', '--node-modules-dir=manual'),
  workerd(base, write) {
    write(
      'main.js',
      `${bundle}\nexport default { test: () => runSuite('${base}') }`.replace(
        /^export {[^}]*};$/m,
        '',
      ),
    )
    const config = `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [
        (name = "main", worker = (
          modules = [(name = "main.js", esModule = embed "main.js")],
          compatibilityDate = "2026-12-01")),
        (name = "internet", network = (allow = ["local"])),
      ]);`
    return [here('node_modules/.bin/workerd'), 'test', write('config.capnp', config)]
  },
  Chromium: (base, write, directory) => [
    'chromium',
    '--headless',
    '--remote-debugging-port=0',
    '--disable-background-networking',
    '--disable-component-update',
    `--user-data-dir=${directory}`,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    base,
  ],
  Firefox: (base, write, directory) => ['firefox-esr', '--headless', '--profile', directory, base],
}

async function resultsIn(runtime) {
  const directory = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
  const write = (name, content) => {
    writeFileSync(path.join(directory, name), content)
    return path.join(directory, name)
  }
  const server = await startServer({
    '/': ['text/html', page],
    '/suite.js': ['text/javascript', bundle],
  })
  const [program, ...args] = runtime(server.base, write, directory)
  const child = spawn(program, args, {
    cwd: directory,
    env: { ...process.env, DENO_NO_UPDATE_CHECK: '1' },
    stdio: ['ignore', 'ignore', 'pipe'],
    timeout: 180_000,
  })
  let log = ''
  child.stderr.on('data', (text) => (log += text))
  // Not 'exit': a browser's helpers outlive it, and write to its profile until they close stderr.
  const exit = once(child, 'close')
  try {
    return await Promise.race([server.report, exit.then(() => assert.fail(`no report:\n${log}`))])
  } finally {
    child.kill()
    server.close()
    await exit
    rmSync(directory, { recursive: true, force: true })
  }
}

for (const [name, runtime] of Object.entries(runtimes)) {
  test(name, async () => {
    const elsewhere = ['Chromium', 'Firefox'].includes(name)
      ? ', outside browsers'
      : ', in browsers'
    const results = await resultsIn(runtime)
    const wrong = Object.entries(checks)
      .filter(([title]) => !title.endsWith(elsewhere))
      .map(([title, [expected]]) => ({ title, expected, actual: results[title] }))
      .filter(({ expected, actual }) => !isDeepStrictEqual(expected, actual))
    assert.deepEqual(wrong, [])
  })
}

import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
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
    write('package.json', '{ "type": "module", "dependencies": { "thunkfetch": "*" } }')
    for (const name of ['suite.js', 'collections.js', 'outcomes.js']) {
      write(name, readFileSync(here(name)))
    }
    const main = `import { runSuite } from './suite.js'\nawait runSuite('${base}')`
    return [here(`node_modules/${program}`), ...flags, write('main.mjs', main)]
  }

/** Debian keeps it in the library folder of the machine's architecture. */
const findMiniBrowser = () =>
  readdirSync('/usr/lib')
    .map((folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`)
    .find(existsSync) ?? assert.fail('install webkit2gtk-driver and xvfb, as .ci/run does')

/** By name, the command that runs the suite against `base`. */
const runtimes = {
  // The fetch of these two cancels a body when its clone is collected.
  'Node 20.18': script('node-20.18/bin/node', '--expose-gc'),
  'Node 22.13': script('node-22.13/bin/node', '--expose-gc'),
  'Node 20': script('node-20/bin/node', '--expose-gc'),
  'Node 24': script('node-24/bin/node', '--expose-gc'),
  Bun: script('.bin/bun'),
  Deno: script(
    '.bin/deno',
    'run',
    '--allow-net=127.0.0.1',
    '--node-modules-dir=manual',
    '--v8-flags=--expose-gc',
  ),
  workerd(base, write) {
    write(
      'main.js',
      `${bundle}\nexport default { test: () => runSuite('${base}') }`.replace(
        /^export {[^}]*};$/m,
        '',
      ),
    )
    const config = `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (v8Flags = ["--expose-gc"], services = [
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
    '--js-flags=--expose-gc',
    '--remote-debugging-port=0',
    '--disable-background-networking',
    '--disable-component-update',
    `--user-data-dir=${directory}`,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    base,
  ],
  Firefox: (base, write, directory) => ['firefox-esr', '--headless', '--profile', directory, base],
  WebKit: (base) => ['xvfb-run', '--auto-servernum', findMiniBrowser(), base],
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
    env: { ...process.env, DENO_NO_UPDATE_CHECK: '1', WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    // A group of its own, so that Xvfb and a browser's helpers end with it.
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  const stop = () => child.exitCode ?? child.signalCode ?? process.kill(-child.pid)
  const timer = setTimeout(stop, 240_000)
  let log = ''
  child.stderr.on('data', (text) => (log += text))
  // Not 'exit': a browser's helpers outlive it, and write to its profile until they close stderr.
  const exit = once(child, 'close')
  try {
    return await Promise.race([server.report, exit.then(() => assert.fail(`no report:\n${log}`))])
  } finally {
    clearTimeout(timer)
    stop()
    server.close()
    await exit
    rmSync(directory, { recursive: true, force: true })
  }
}

for (const [name, runtime] of Object.entries(runtimes)) {
  test(name, async (context) => {
    const elsewhere = ['Chromium', 'Firefox', 'WebKit'].includes(name)
      ? ', outside browsers'
      : ', in browsers'
    const results = await resultsIn(runtime)
    const skipsCuts = name === 'WebKit' && !results.bareFetchSeesCuts
    if (skipsCuts)
      context.diagnostic('bare fetch took a cut body for a whole one: those are skipped')
    const wrong = Object.entries(checks)
      .filter(([title, [, , need]]) => !title.endsWith(elsewhere) && !(need && skipsCuts))
      .map(([title, [expected]]) => ({ title, expected, actual: results[title] }))
      .filter(({ expected, actual }) => !isDeepStrictEqual(expected, actual))
    assert(!wrong.length, wrong.map((check) => JSON.stringify(check)).join('\n'))
  })
}

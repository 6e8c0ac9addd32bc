import assert from 'node:assert/strict'
import { cpSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { isDeepStrictEqual } from 'node:util'
import { buildSync } from 'esbuild'
import { browsers, reportFrom } from './launch.mjs'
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
  ...browsers,
}

for (const [name, runtime] of Object.entries(runtimes)) {
  test(name, async (context) => {
    const elsewhere = name in browsers ? ', outside browsers' : ', in browsers'
    const files = { '/': ['text/html', page], '/suite.js': ['text/javascript', bundle] }
    const results = await reportFrom(runtime, await startServer(files))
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

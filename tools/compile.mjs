import { execFileSync } from 'node:child_process'
import { chmodSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { build, transform } from 'esbuild'

const shared = { bundle: true, target: 'es2022', logLevel: 'warning' }

const entries = ['index', 'mini/index', 'openapi/index', 'service/index']

/** Only the declarations that an entry's own lead to. */
function writeDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  // `npm run typecheck` does the checking, which would take most of each install's time.
  const flags = ['--noCheck', '--noEmit', 'false', '--emitDeclarationOnly', '--outDir', 'dist/all']
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' })
  const roots = entries.map((entry) => `dist/all/${entry}.d.ts`)
  const listing = ['--ignoreConfig', '--listFilesOnly', '--noLib', '--module', 'nodenext', ...roots]
  const listed = execFileSync(process.execPath, [tsc, ...listing], { encoding: 'utf8' })
  for (const file of listed.trim().split(/\r?\n/)) {
    for (const format of ['esm', 'cjs']) {
      cpSync(file, path.join('dist', format, path.relative('dist/all', file)))
    }
  }
  rmSync('dist/all', { recursive: true })
  // The same declarations describe CommonJS, once the nearest package.json says so.
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n')
}

/** A few files load faster than many, and shared chunks give all entries one `FetcherError`. */
async function writeEntries() {
  const { outputFiles } = await build({
    ...shared,
    entryPoints: entries.map((entry) => `src/${entry}.ts`),
    format: 'esm',
    splitting: true,
    chunkNames: 'chunks/[hash]',
    outdir: 'dist/esm',
    write: false,
  })
  for (const { path: file, text: written } of outputFiles) {
    // No chunk has a side effect, and bundlers warn of an import that is only there for one.
    const text = written.replace(/^import "[^"]+";\n/gm, '')
    // esbuild splits only ES modules, so CommonJS is made from those.
    const cjs = await transform(text, { format: 'cjs', platform: 'node' })
    for (const [format, code] of Object.entries({ esm: text, cjs: cjs.code })) {
      const target = path.join('dist', format, path.relative('dist/esm', file))
      mkdirSync(path.dirname(target), { recursive: true })
      writeFileSync(target, code)
    }
  }
}

async function writeCommand() {
  const outfile = 'dist/esm/cli/main.js'
  const forNode = { format: 'esm', platform: 'node', packages: 'external' }
  // The main entry lies at the same path once built, so the command needs no copy of it.
  const external = ['../index.js']
  // Each install has the command, and nobody steps through it.
  const entryPoints = ['src/cli/main.ts']
  await build({ ...shared, ...forNode, external, entryPoints, outfile, minify: true })
  chmodSync(outfile, 0o755)
}

const writeScript = () =>
  build({
    ...shared,
    entryPoints: ['src/index.ts'],
    minify: true,
    globalName: 'thunkfetch',
    outfile: 'dist/thunkfetch.min.js',
  })

export async function compile() {
  rmSync('dist', { recursive: true, force: true })
  writeDeclarations()
  await Promise.all([writeEntries(), writeCommand(), writeScript()])
}

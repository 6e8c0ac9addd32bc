import { execFileSync } from 'node:child_process'
import { chmodSync, cpSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { build } from 'esbuild'

const shared = {
  target: 'es2022',
  sourcemap: true,
  logLevel: 'warning',
}

/** Writes dist/. Modules stay separate files, so that entry points share one `FetcherError`. */
export async function compile() {
  rmSync('dist', { recursive: true, force: true })

  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags = ['--noEmit', 'false', '--emitDeclarationOnly', '--outDir', 'dist/esm']
  execFileSync(process.execPath, [tsc, ...flags], { stdio: 'inherit' })
  // The same declarations describe CommonJS, once the nearest package.json says so.
  cpSync('dist/esm', 'dist/cjs', { recursive: true })
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n')

  await Promise.all([
    ...['esm', 'cjs'].map((format) =>
      build({ ...shared, entryPoints: ['src/**/*.ts'], format, outdir: `dist/${format}` }),
    ),
    build({
      ...shared,
      entryPoints: ['src/index.ts'],
      bundle: true,
      minify: true,
      globalName: 'thunkfetch',
      outfile: 'dist/thunkfetch.min.js',
    }),
  ])
  // The command is only ever run, and as ESM.
  rmSync('dist/cjs/cli', { recursive: true })
  chmodSync('dist/esm/cli/main.js', 0o755)
}

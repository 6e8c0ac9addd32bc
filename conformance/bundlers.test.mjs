import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { gzipSync } from 'node:zlib'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import { transformSync } from 'esbuild'
import { rollup } from 'rollup'
import { build } from 'vite'
import { gzipSize } from '../tools/gzip-size.mjs'

const directory = path.join(import.meta.dirname, 'node_modules')
const entry = path.join(directory, '.entry.mjs')
const budgets = JSON.parse(readFileSync(new URL('../bits/budgets.json', import.meta.url)))

/** Minified by the same tool, but not shaken again, so that only the shaking differs. */
const gzipSizeOf = (code) =>
  gzipSync(transformSync(code, { minify: true, format: 'esm', treeShaking: false }).code, {
    level: 9,
  }).length

const bundlers = {
  async Rollup() {
    const bundle = await rollup({ input: entry, plugins: [nodeResolve()] })
    return (await bundle.generate({ format: 'es' })).output[0].code
  },
  async Vite() {
    const lib = { entry, formats: ['es'] }
    const [{ output }] = await build({
      configFile: false,
      logLevel: 'error',
      build: { lib, write: false, minify: false },
    })
    return output[0].code
  },
}

for (const [bundler, bundle] of Object.entries(bundlers)) {
  test(`${bundler} keeps of each import what esbuild keeps`, async () => {
    for (const [from, imports] of Object.entries(budgets)) {
      for (const names of Object.keys(imports).map((key) => key.split('+'))) {
        writeFileSync(entry, `export { ${names} } from '${from}'`)
        const ratio = gzipSizeOf(await bundle()) / gzipSize(names, from, directory)
        assert(ratio < 1.05, `${names} is ${ratio.toFixed(2)} times the size`)
      }
    }
  })
}

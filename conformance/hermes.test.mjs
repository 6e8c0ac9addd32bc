// What Metro makes of the package, through each Babel preset, must pass Hermes's compiler.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { test } from 'node:test'
import { transformFileSync, transformSync } from '@babel/core'
import { buildSync } from 'esbuild'
import { blockUnder } from './recipe.mjs'

const here = (file) => path.join(import.meta.dirname, 'node_modules', file)
const folder = { darwin: 'osx-bin', linux: 'linux64-bin', win32: 'win64-bin' }[process.platform]
const compilers = {
  old: here(`react-native-83/node_modules/hermes-compiler/hermesc/${folder}/hermesc`),
  new: here(`hermes-compiler/hermesc/${folder}/hermesc`),
}
const files = ['esm', 'cjs'].flatMap((format) =>
  readdirSync(here(`thunkfetch/dist/${format}`), { recursive: true })
    .filter((name) => name.endsWith('.js') && !name.startsWith('cli'))
    .map((name) => here(`thunkfetch/dist/${format}/${name}`)),
)
const caller = {
  name: 'metro',
  bundler: 'metro',
  platform: 'ios',
  engine: 'hermes',
  isNodeModule: true,
}
const optionsFor = (preset, settings = {}) => ({
  presets: [[createRequire(import.meta.url)(here(preset)), settings]],
  caller,
  babelrc: false,
  configFile: false,
})

for (const [preset, compiler] of [
  ['expo-55/node_modules/babel-preset-expo', compilers.old],
  ['babel-preset-expo-58', compilers.new],
  ['babel-preset-expo', compilers.new],
  ['expo-55/node_modules/@react-native/babel-preset', compilers.old],
  ['@react-native/babel-preset', compilers.new],
]) {
  test(`Hermes compiles the package after ${preset}`, () => {
    assert(files.length > 8)
    const options = optionsFor(preset)
    for (const file of files) {
      const { code } = transformFileSync(file, options)
      const input = `__d(function (require, module, exports) {\n${code}\n})`
      const { status, stderr } = spawnSync(compiler, ['-w', '-dump-bytecode', '-'], {
        input,
        stdio: ['pipe', 'ignore', 'pipe'],
      })
      assert.equal(status, 0, `${file}: ${stderr}`)
    }
  })
}

test("in the older Hermes, a stream needs the manual's Symbol.asyncIterator", () => {
  const contents = `import { ndjson } from 'thunkfetch'
    const response = { status: 200, text: async () => '1\\n2' }
    ;(async () => { for await (const item of ndjson()(response)) print(item) })().catch(print)`
  const stdin = { contents, resolveDir: import.meta.dirname }
  const [{ text }] = buildSync({ stdin, bundle: true, write: false }).outputFiles
  const preset = 'expo-55/node_modules/@react-native/babel-preset'
  const options = { ...optionsFor(preset, { enableBabelRuntime: false }), filename: 'app.js' }
  const outputOf = (source) => {
    const input = transformSync(source, options).code
    return spawnSync(here(`hermes-engine-cli/${folder}/hermes`), ['-w', '-'], { input }).stdout
  }
  assert.match(String(outputOf(text)), /^TypeError/)
  assert.equal(
    String(outputOf(blockUnder("React Native's fetch", 'docs/native.md') + ';' + text)),
    '1\n2\n',
  )
})

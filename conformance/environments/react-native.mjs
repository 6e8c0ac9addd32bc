// The globals of React Native, from its own sources. Only its native modules are stand-ins.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import vm from 'node:vm'
import { build } from 'esbuild'
import removeTypes from 'flow-remove-types'
import { createNativeModules } from './react-native-native.mjs'

const packages = { 0.81: 'react-native-81', 0.83: 'react-native-83', 0.89: 'react-native' }

/** The modules that lead to native code, and the code that takes their place. */
const bridges = {
  TurboModuleRegistry: `
    export const get = (name) => globalThis.nativeModules[name]
    export const getEnforcing = (name) => get(name) ?? {}`,
  'expo-modules-core': 'module.exports = globalThis.expoCore',
  'react-native': "export const Platform = { OS: 'ios' }",
}

const sources = {
  name: 'react-native',
  setup(bundler) {
    const filter = RegExp(`(^|/)(${Object.keys(bridges).join('|')})$`)
    bundler.onResolve({ filter }, ({ path: name }) => ({
      path: path.basename(name),
      namespace: 'bridge',
    }))
    bundler.onLoad({ filter: /./, namespace: 'bridge' }, ({ path: name }) => ({
      contents: bridges[name],
    }))
    bundler.onLoad({ filter: /react-native(-\d+)?[\\/].*\.js$/ }, ({ path: file }) => ({
      contents: removeTypes(readFileSync(file, 'utf8'), { all: true }).toString(),
    }))
  },
}

/** `setUp` is the code that runs after React Native's own, and `prepare` adds what it needs. */
export async function createReactNative(version, setUp = '', prepare) {
  const contents = `
    require('../node_modules/${packages[version]}/Libraries/Core/setUpXHR')
    globalThis.reactNativeFetch = fetch
    ${setUp}`
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    write: false,
    plugins: [sources],
    resolveExtensions: ['.ios.js', '.ts', '.js'],
    // As a release build does, this takes the names of the classes away.
    minify: true,
    // Metro does not put modules into strict mode.
    tsconfigRaw: {},
    define: { 'process.env.NODE_ENV': '"production"', __DEV__: 'false', global: 'globalThis' },
  })
  // What Hermes and React Native's core add to the language.
  const context = vm.createContext({ setTimeout, clearTimeout, queueMicrotask, performance })
  Object.assign(context, { atob, TextEncoder }, version > 0.83 && { TextDecoder })
  context.nativeModules = createNativeModules((...event) =>
    context.__rctDeviceEventEmitter.emit(...event),
  )
  const run = (code) => vm.runInContext(code, context)
  prepare?.(context, run)
  run(outputFiles[0].text)
  return { run, close() {} }
}

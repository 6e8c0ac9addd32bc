// The globals of React Native, from its own sources. Only its native side is ours: a store for
// blobs, and an XMLHttpRequest that sends what its own `convertRequestBody` makes of a body.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import vm from 'node:vm'
import { build } from 'esbuild'
import removeTypes from 'flow-remove-types'

const classes = `
  import Blob from 'react-native/Libraries/Blob/Blob'
  import File from 'react-native/Libraries/Blob/File'
  import { URLSearchParams } from 'react-native/Libraries/Blob/URLSearchParams'
  import FormData from 'react-native/Libraries/Network/FormData'
  import convertRequestBody from 'react-native/Libraries/Network/convertRequestBody'
  Object.assign(globalThis, { Blob, File, FormData, URLSearchParams, convertRequestBody })`

/** The signals of React Native 0.86 and before, which keep no reason. */
export const oldSignals = `
  import { AbortController, AbortSignal } from 'abort-controller/dist/abort-controller'
  Object.assign(globalThis, { AbortController, AbortSignal })`

/** The modules that lead to native code, and the code that takes their place. */
const bridges = {
  './NativeBlobModule': 'export default globalThis.nativeBlobs',
  './NativeFileReaderModule': 'export default globalThis.nativeBlobs',
  './specs/NativeReactNativeFeatureFlags': 'export default null',
  'expo-modules-core': 'module.exports = globalThis.expoCore',
  'react-native': "export const Platform = { OS: 'ios' }",
}

const sources = {
  name: 'react-native',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path: name }) => {
      if (name in bridges) return { path: name, namespace: 'bridge' }
      if (!name.startsWith('react-native/')) return undefined
      return { path: path.join(import.meta.dirname, '../node_modules', `${name}.js`) }
    })
    bundler.onLoad({ filter: /./, namespace: 'bridge' }, ({ path: name }) => ({
      contents: bridges[name],
    }))
    bundler.onLoad({ filter: /react-native[\\/].*\.js$/ }, ({ path: file }) => ({
      contents: removeTypes(readFileSync(file, 'utf8'), { all: true }).toString(),
    }))
  },
}

function nativeSide(context) {
  const blobs = new Map()
  const bytesOf = ({ blobId }) => blobs.get(blobId)
  const partOf = ({ string, uri, name }) =>
    uri ? [new Blob([readFileSync(new URL(uri))]), name] : [string]
  const toBody = ({ string, blob, base64, formData }) => {
    if (!formData) return string ?? (blob ? bytesOf(blob) : Buffer.from(base64, 'base64'))
    const form = new FormData()
    for (const part of formData) form.append(part.fieldName, ...partOf(part))
    return form
  }

  class XMLHttpRequest {
    #controller = new AbortController()
    #headers = new Headers()
    upload = {}
    open(method, url) {
      Object.assign(this, { method, url })
    }
    setRequestHeader(name, value) {
      this.#headers.append(name, value)
    }
    abort() {
      this.#controller.abort()
    }
    async send(body) {
      const { signal } = this.#controller
      try {
        const response = await fetch(this.url, {
          method: this.method,
          headers: this.#headers,
          body: body === null ? null : toBody(context.convertRequestBody(body)),
          signal,
        })
        this.getAllResponseHeaders = () =>
          [...response.headers].map((pair) => pair.join(': ')).join('\r\n')
        Object.assign(this, { status: response.status, responseText: await response.text() })
        if (this.responseType === 'blob') this.response = new context.Blob([this.responseText])
        this.onload()
      } catch {
        this[signal.aborted ? 'onabort' : 'onerror']()
      }
    }
  }
  const bytesIn = ({ type, data }) => (type === 'blob' ? bytesOf(data) : Buffer.from(data))
  const nativeBlobs = {
    blobs,
    createFromParts: (parts, id) => blobs.set(id, Buffer.concat(parts.map(bytesIn))),
    readAsText: async (blob) => String(bytesOf(blob)),
    readAsDataURL: async (blob) => `data:;base64,${bytesOf(blob).toString('base64')}`,
  }
  return { XMLHttpRequest, nativeBlobs }
}

/** `setUp` is the code that runs after the classes are in place, and `prepare` adds what it needs. */
export async function createReactNative(setUp = `${oldSignals}\nrequire('whatwg-fetch')`, prepare) {
  const { outputFiles } = await build({
    stdin: { contents: `${classes}\n${setUp}`, resolveDir: import.meta.dirname },
    bundle: true,
    write: false,
    plugins: [sources],
    // As a release build does, this takes the names of the classes away.
    minify: true,
    // Metro does not put modules into strict mode.
    tsconfigRaw: {},
    define: { 'process.env.NODE_ENV': '"production"', __DEV__: 'false', global: 'globalThis' },
  })
  const context = vm.createContext({ setTimeout, clearTimeout, performance })
  Object.assign(context, nativeSide(context))
  const run = (code) => vm.runInContext(code, context)
  prepare?.(context, run)
  run(outputFiles[0].text)
  return { run, close() {} }
}

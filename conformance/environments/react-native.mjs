// The globals of React Native, from its own sources. Only its native side is ours: a store for
// blobs, and an XMLHttpRequest that sends what its own `convertRequestBody` makes of a body.
import { readFileSync } from 'node:fs'
import path from 'node:path'
import vm from 'node:vm'
import { build } from 'esbuild'
import removeTypes from 'flow-remove-types'

const entry = `
  import { AbortController, AbortSignal } from 'abort-controller/dist/abort-controller'
  import Blob from 'react-native/Libraries/Blob/Blob'
  import File from 'react-native/Libraries/Blob/File'
  import { URLSearchParams } from 'react-native/Libraries/Blob/URLSearchParams'
  import FormData from 'react-native/Libraries/Network/FormData'
  import convertRequestBody from 'react-native/Libraries/Network/convertRequestBody'
  Object.assign(globalThis, { AbortController, AbortSignal, Blob, File, FormData, URLSearchParams })
  globalThis.convertRequestBody = convertRequestBody
  require('whatwg-fetch')`

const sources = {
  name: 'react-native',
  setup(bundler) {
    bundler.onResolve({ filter: /^react-native\// }, ({ path: name }) => ({
      path: path.join(import.meta.dirname, '../node_modules', `${name}.js`),
    }))
    bundler.onLoad({ filter: /NativeBlobModule\.js$/ }, () => ({
      contents: 'export default globalThis.nativeBlobs',
    }))
    bundler.onLoad({ filter: /react-native[\\/].*\.js$/ }, ({ path: file }) => ({
      contents: removeTypes(readFileSync(file, 'utf8'), { all: true }).toString(),
    }))
  },
}

function nativeSide(context) {
  const blobs = new Map()
  const textOf = ({ blobId }) => blobs.get(blobId)
  const partOf = ({ string, uri, name }) =>
    uri ? [new Blob([readFileSync(new URL(uri))]), name] : [string]
  const toBody = ({ string, blob, base64, formData }) => {
    if (!formData) return string ?? (blob ? textOf(blob) : Buffer.from(base64, 'base64'))
    const form = new FormData()
    for (const part of formData) form.append(part.fieldName, ...partOf(part))
    return form
  }

  class XMLHttpRequest {
    #controller = new AbortController()
    #headers = new Headers()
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
        this.onload()
      } catch {
        this[signal.aborted ? 'onabort' : 'onerror']()
      }
    }
  }
  const createFromParts = (parts, id) =>
    blobs.set(id, parts.map(({ type, data }) => (type === 'blob' ? textOf(data) : data)).join(''))
  return { XMLHttpRequest, nativeBlobs: { createFromParts } }
}

export async function createReactNative() {
  const { outputFiles } = await build({
    stdin: { contents: entry, resolveDir: import.meta.dirname },
    bundle: true,
    write: false,
    plugins: [sources],
    define: { 'process.env.NODE_ENV': '"production"', global: 'globalThis' },
  })
  const context = vm.createContext({ setTimeout, clearTimeout, performance })
  Object.assign(context, nativeSide(context))
  const run = (code) => vm.runInContext(code, context)
  run(outputFiles[0].text)
  return { run, close() {} }
}

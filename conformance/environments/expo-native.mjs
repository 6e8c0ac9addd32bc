// Stands in for the native modules of Expo's fetch and of expo-file-system, as they behave on iOS.
import { randomUUID } from 'node:crypto'
import { EventEmitter } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'

/** Every native class inherits these two. */
class SharedObject extends EventEmitter {
  toJSON() {
    return { uri: this.uri }
  }
  get [Symbol.toStringTag]() {
    return this.constructor.name
  }
}

function createFetchModule(sdk, { Error, Uint8Array }, blobs) {
  /** By response, what only the native side sees. */
  const transfers = new WeakMap()
  const takeBytes = (transfer) => new Uint8Array(Buffer.concat(transfer.chunks.splice(0)))

  /** Before SDK 58, whoever asks for a body that has failed gets no answer. */
  const failure = ({ error }) => (sdk < 58 ? new Promise(() => {}) : Promise.reject(error))

  class NativeResponse extends SharedObject {
    /** It says that bytes have come, and not that they were read. Later SDKs hide it. */
    get bodyUsed() {
      return transfers.get(this).hasBytes
    }
    async startStreaming() {
      const transfer = transfers.get(this)
      transfer.hasBytes = true
      if (transfer.error) return failure(transfer)
      if (transfer.isComplete) return takeBytes(transfer)
      transfer.isStreaming = true
      this.emit('didReceiveResponseData', takeBytes(transfer))
      return null
    }
    /** This leaves the connection open, and drops what comes. */
    cancelStreaming() {
      transfers.get(this).isStreaming = false
    }
    async arrayBuffer() {
      const transfer = transfers.get(this)
      await transfer.end
      if (transfer.error) return failure(transfer)
      return takeBytes(transfer).buffer
    }
    async text() {
      return String(Buffer.from(await NativeResponse.prototype.arrayBuffer.call(this)))
    }
  }
  for (const name of ['_rawHeaders', 'status', 'statusText', 'url', 'redirected']) {
    Object.defineProperty(NativeResponse.prototype, name, {
      get() {
        const { head } = transfers.get(this)
        return name === '_rawHeaders' ? [...head.headers] : head[name]
      },
    })
  }

  async function receive(response, transfer) {
    const emit = (...event) => transfer.isStreaming && response.emit(...event)
    try {
      for await (const chunk of transfer.head.body ?? []) {
        transfer.hasBytes = true
        if (transfer.isStreaming) emit('didReceiveResponseData', new Uint8Array(chunk))
        else transfer.chunks.push(chunk)
      }
      transfer.isComplete = true
      emit('didComplete')
    } catch {
      transfer.error = new Error('The network connection was lost.')
      emit('didFailWithError', transfer.error.message)
    }
    response.emit('readyForJSFinalization')
  }

  class NativeRequest {
    #controller = new AbortController()
    constructor(response) {
      this.response = response
    }
    async start(url, { method, headers, redirect }, body) {
      const { signal } = this.#controller
      const head = await fetch(url, { method, headers, redirect, body, signal }).catch(() => {
        throw new Error(signal.aborted ? 'It was canceled.' : 'The network connection was lost.')
      })
      const transfer = { head, chunks: [], hasBytes: false }
      transfers.set(this.response, transfer)
      transfer.end = receive(this.response, transfer)
    }
    cancel() {
      this.#controller.abort()
    }
  }

  async function unstable_createBlobData(bytes) {
    const id = randomUUID()
    blobs.set(id, Buffer.from(bytes))
    return id
  }
  return { NativeRequest, NativeResponse, unstable_createBlobData }
}

function createFileSystem({ Uint8Array }) {
  class FileSystemFile extends SharedObject {
    #uri
    constructor(uri) {
      super()
      this.#uri = uri
    }
    get uri() {
      return this.#uri
    }
    get type() {
      return this.#uri.endsWith('.txt') ? 'text/plain' : ''
    }
    get size() {
      return readFileSync(new URL(this.#uri)).length
    }
    validatePath() {}
    write(bytes) {
      writeFileSync(new URL(this.#uri), bytes)
    }
    open() {
      const handle = { offset: 0, close() {} }
      handle.readBytes = async (size) => (await this.bytes()).slice(handle.offset).slice(0, size)
      return handle
    }
    async bytes() {
      return new Uint8Array(readFileSync(new URL(this.#uri)))
    }
  }
  return { FileSystemFile, FileSystemDirectory: SharedObject }
}

/** What is used of expo-modules-core. `realm` has the app's own classes, and `blobs` is its store. */
export function createCore(sdk, realm, blobs) {
  const modules = {
    ExpoFetchModule: createFetchModule(sdk, realm, blobs),
    FileSystem: createFileSystem(realm),
  }
  return { requireNativeModule: (name) => modules[name] }
}

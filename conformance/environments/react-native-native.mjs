// Stands in for React Native's native modules of networking and blobs. They behave as on iOS, and
// are as strict as on Android.
import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'

function createBlobModule() {
  const blobs = new Map()
  const bytesOf = ({ blobId, offset, size }) => blobs.get(blobId).subarray(offset, offset + size)
  const bytesIn = ({ type, data }) => (type === 'blob' ? bytesOf(data) : Buffer.from(data))
  return {
    blobs,
    bytesOf,
    getConstants: () => ({}),
    addNetworkingHandler() {},
    createFromParts: (parts, id) => blobs.set(id, Buffer.concat(parts.map(bytesIn))),
  }
}

function createFileReader({ bytesOf }) {
  const reader = {
    /** How often bytes have gone to JavaScript as base64, which is slow to decode there. */
    base64Reads: 0,
    readAsText: async (blob) => String(bytesOf(blob)),
    async readAsDataURL(blob) {
      reader.base64Reads++
      return `data:;base64,${bytesOf(blob).toString('base64')}`
    },
  }
  return reader
}

function createNetworking({ blobs, bytesOf }, emit) {
  const transfers = new Map()
  let lastId = 0
  let cookie

  /** What is none of these goes as no bytes, with no error. */
  function encode({ string = '', base64, blob, uri, formData }, headers) {
    if (blob) return bytesOf(blob)
    if (base64) return Buffer.from(base64, 'base64')
    if (uri && !headers['content-type']) throw Error('a file needs a content type')
    if (uri) return readFileSync(new URL(uri))
    if (!formData) return Buffer.from(string)

    headers['content-type'] = 'multipart/form-data; boundary=boundary'
    const parts = formData.flatMap((part) => {
      const head = Object.entries(part.headers).map((pair) => `${pair.join(': ')}\r\n`)
      return ['--boundary\r\n', ...head, '\r\n', encode(part, part.headers), '\r\n']
    })
    return Buffer.concat([...parts, '--boundary--\r\n'].map((piece) => Buffer.from(piece)))
  }

  async function transfer(id, { method, url, data, withCredentials, ...request }, signal) {
    const headers = { ...(withCredentials && cookie && { cookie }), ...request.headers }
    const bytes = encode(data, headers)
    const response = await fetch(url, {
      method,
      headers,
      body: bytes.length ? bytes : null,
      signal,
    })
    if (bytes.length) emit('didSendNetworkData', [id, bytes.length, bytes.length])
    if (withCredentials) cookie = response.headers.get('set-cookie') ?? cookie
    const head = [response.status, Object.fromEntries(response.headers), response.url]
    emit('didReceiveNetworkResponse', [id, ...head])

    const body = Buffer.from(await response.arrayBuffer())
    const type = response.headers.get('content-type') ?? ''
    const blob = { blobId: randomUUID(), offset: 0, size: body.length, type }
    blobs.set(blob.blobId, body)
    if (body.length) emit('didReceiveNetworkData', [id, blob])
  }

  const networking = {
    /** The milliseconds after which the system gives a request up. */
    patience: 60_000,
    sendRequest(request, onCreated) {
      const id = ++lastId
      const controller = new AbortController()
      const timer = setTimeout(() => controller.abort('timeout'), networking.patience).unref()
      transfers.set(id, controller)
      onCreated(id)
      transfer(id, request, controller.signal)
        .then(() => '', String)
        .then((error) => {
          clearTimeout(timer)
          emit('didCompleteNetworkResponse', [id, error, error === 'timeout'])
        })
    },
    abortRequest: (id) => transfers.get(id).abort(),
  }
  return networking
}

/** By name, the modules. `emit` sends an event to JavaScript. */
export function createNativeModules(emit) {
  const BlobModule = createBlobModule()
  return {
    BlobModule,
    FileReaderModule: createFileReader(BlobModule),
    Networking: createNetworking(BlobModule, emit),
  }
}

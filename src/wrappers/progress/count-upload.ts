import { isNodeStream, type NodeStream } from '../../http/response/chunks.js'
import { canHoldStreams } from '../../http/response/rebuild.js'
import { toNodeStream } from '../../http/response/streams.js'
import { isStream } from '../../http/values/inspect.js'
import type { Call } from '../request/call.js'
import { sendsStream } from '../request/replay.js'
import type { Report } from './report.js'

const sliceBytes = 65_536

/** The same chunks, each counted when fetch asks for it. */
const counted = (
  source: ReadableStream<Uint8Array>,
  total: number | undefined,
  onProgress: Report,
): ReadableStream<Uint8Array> => {
  let loaded = 0
  return source
    .pipeThrough(
      new TransformStream({
        transform(chunk, controller) {
          // One large chunk would otherwise jump from nothing to done.
          for (let start = 0; start < chunk.length; start += sliceBytes) {
            controller.enqueue(chunk.slice(start, start + sliceBytes))
          }
        },
      }),
    )
    .pipeThrough(
      new TransformStream({
        transform(chunk, controller) {
          controller.enqueue(chunk)
          onProgress({ loaded: (loaded += chunk.length), total })
        },
      }),
    )
}

interface Destination {
  write(chunk: Uint8Array, onWritten: () => void): unknown
  end(): unknown
  destroy(error: unknown): unknown
}

/** node-fetch 2 takes a blob's stream for a Node stream, and calls its `pipe`. */
const withPipe = (stream: ReadableStream<Uint8Array>): ReadableStream<Uint8Array> =>
  Object.assign(stream, {
    pipe: (destination: Destination) =>
      stream
        .pipeTo(
          new WritableStream({
            write: (chunk) => new Promise((resolve) => destination.write(chunk, () => resolve())),
            close: () => void destination.end(),
          }),
        )
        .catch((error) => destination.destroy(error)),
  })

/** The same bytes with no type, read through `stream` by the runtimes that ask a blob for one. */
const readThrough = (blob: Blob, stream: () => ReadableStream<Uint8Array>): Blob =>
  Object.assign(blob.slice(), { stream })

const asksBlobsToStream = (): boolean => {
  let asked = false
  new Response(readThrough(new Blob([]), () => ((asked = true), new Blob([]).stream())))
  return asked
}

/** A class that is made with `util.inherits`, as archiver's is, has no `from` of its own. */
const ancestorWithFrom = (stream: NodeStream | null): NodeStream | null =>
  stream &&
  ('from' in stream.constructor ? stream : ancestorWithFrom(Object.getPrototypeOf(stream)))

/**
 * Gives the keys of an init whose body reports its progress. A body is never turned into a stream, as that
 * fails over HTTP/1.1 in browsers, on a redirect, and at servers that demand a length. So where a
 * blob cannot be watched, only what is a stream already is counted.
 */
export const countUpload = async (
  call: Call,
  onProgress: Report,
): Promise<RequestInit | undefined> => {
  const { init, request } = call
  if (init.body == null && !request) return undefined
  // Before the body is taken, as it gives a Request a new one.
  const isStreamed = sendsStream(call)
  if (!(isStreamed ? canHoldStreams() : asksBlobsToStream())) return undefined
  // The `Request` of another fetch keeps its body in a form of its own.
  const body = init.body ?? (request instanceof Request ? request.body : undefined)
  if (body == null || (isStreamed && !isStream(body))) return undefined
  const headers = new Headers(init.headers)

  if (isStreamed) {
    const total = Number(headers.get('content-length')) || undefined
    const stream = counted(new Response(body).body!, total, onProgress)
    // node-fetch takes only a Node stream.
    const like = isNodeStream(body) && ancestorWithFrom(body)
    return {
      body: like ? toNodeStream(stream.getReader(), like) : stream,
      duplex: 'half',
    } as RequestInit
  }

  // This encodes a form, and names the content type that fetch would have written.
  const encoded = init.body == null ? request! : new Response(body)
  const type =
    headers.get('content-type') ?? (init.body != null && encoded.headers.get('content-type'))
  if (type) headers.set('content-type', type)
  const blob = body instanceof Blob ? body : await encoded.blob()
  return {
    headers: Object.fromEntries(headers),
    body: readThrough(blob, () => withPipe(counted(blob.stream(), blob.size, onProgress))),
  }
}

import { asksBlobsToStream, responseDropsStreams } from '../../http/platform.js'
import { isNodeStream, type NodeStream } from '../../http/response/chunks.js'
import { toNodeStream } from '../../http/response/streams.js'
import { isStream } from '../../http/values/inspect.js'
import type { FetchArgs } from '../request/fetch-args.js'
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

/** A body's bytes, and the content type that fetch would have written for it. */
const encode = async (body: BodyInit): Promise<[blob: Blob, type: string | null]> => {
  if (body instanceof Blob) return [body, body.type]
  const response = new Response(body)
  // In this order, as Hono's class calls any body text until it has been read.
  return [await response.blob(), response.headers.get('content-type')]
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
  args: FetchArgs,
  onProgress: Report,
): Promise<RequestInit | undefined> => {
  const { init, request } = args
  if (init.body == null && !request) return undefined
  // Before the body is taken, as it gives a Request a new one.
  const isStreamed = sendsStream(args)
  const canCount = isStreamed ? globalThis.Response && !responseDropsStreams() : asksBlobsToStream()
  if (!canCount) return undefined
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

  const [blob, type] = init.body == null ? [await request!.blob()] : await encode(body)
  if (type && !headers.has('content-type')) headers.set('content-type', type)
  const stream = (): ReadableStream => withPipe(counted(blob.stream(), blob.size, onProgress))
  // A slice has the same bytes and no type, and leaves the caller's blob as it is.
  return { headers: Object.fromEntries(headers), body: Object.assign(blob.slice(), { stream }) }
}

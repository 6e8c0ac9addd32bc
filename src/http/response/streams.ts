// Streams and responses that are built over a reader.

import { responseDropsStreams } from '../platform.js'
import { discard, isNodeStream, type NodeStream, type Reader } from './chunks.js'
import { buildResponse } from './rebuild.js'
import { buildWithStream } from './with-stream.js'

/** The controller of either type of stream. */
type Controller = Pick<ReadableStreamDefaultController, 'enqueue' | 'close'> &
  Partial<Pick<ReadableByteStreamController, 'byobRequest'>>

/** A web stream that reads a chunk only when somebody waits for it. */
export const toWebStream = (reader: Reader, isByteStream?: boolean): ReadableStream<Uint8Array> =>
  new ReadableStream<Uint8Array>(
    {
      ...(isByteStream && { type: 'bytes' }),
      async pull(controller: Controller) {
        let value: Uint8Array | undefined
        // A byte stream refuses an empty chunk, which workerd's bodies may hold.
        do ({ value } = await reader.read())
        while (value?.length === 0)
        if (value) return controller.enqueue(value)
        controller.close()
        controller.byobRequest?.respond(0)
      },
      cancel: () => discard(reader),
    },
    { highWaterMark: 0 },
  )

/** A Node stream that reads no further ahead than its reader, and ends a stalled read at once. */
export const toNodeStream = (reader: Reader, like: NodeStream): NodeStream => {
  const chunks = {
    async next() {
      const { value } = await reader.read()
      if (!value) built.push(null)
      return { value, done: !value }
    },
    return: async () => (discard(reader), {}),
  }
  const iterable = { [Symbol.asyncIterator]: () => chunks } as AsyncIterable<unknown>
  const built: NodeStream = like.constructor.from(iterable, { objectMode: false, highWaterMark: 0 })
  // Node's own iterator stays a chunk ahead of its loop.
  return Object.assign(built, iterable)
}

/** The same response over the chunks of `reader`, of the class that its own fetch gives. */
export const withReader = (
  response: Response,
  reader: Reader,
  isByteStream?: boolean,
): Response => {
  if (isNodeStream(response.body) && 'buffer' in response) {
    return buildResponse(response, toNodeStream(reader, response.body), response.constructor)
  }
  const build = responseDropsStreams() ? buildWithStream : buildResponse
  return build(response, toWebStream(reader, isByteStream))
}

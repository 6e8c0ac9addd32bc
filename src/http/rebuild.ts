import { discard, isNodeStream, readerOf, type NodeStream } from './chunks.js'
import { isStream } from './inspect.js'

/** What a response says of itself. The constructor cannot set a `url`, or a status of 999. */
const facts = ['headers', 'ok', 'redirected', 'status', 'statusText', 'type', 'url'] as const
export type Facts = Pick<Response, (typeof facts)[number]>

export const nullBodyStatuses = [204, 205, 304]

export const hasChunks = (response: Response): boolean =>
  // Browsers give a 204 an empty body, but refuse to build a 204 around one.
  !nullBodyStatuses.includes(response.status) && isStream(response.body)

/** Changes a response in place, and each clone of it as that is made. */
export const withClones = (response: Response, change: (copy: Response) => void): Response => {
  const { clone } = response
  change(response)
  response.clone = () => withClones(clone.call(response), change)
  return response
}

/** Builds a response around another body, which passes for the original in all else. */
export const buildResponse = (original: Facts, body: unknown, Class = Response): Response =>
  withClones(
    new Class(body as BodyInit, {
      headers: original.headers,
      status: Math.min(original.status, 599),
    }),
    (copy) => {
      for (const fact of facts) Object.defineProperty(copy, fact, { value: original[fact] })
    },
  )

/** A Node stream that reads no further ahead than its reader, and ends a stalled read at once. */
export const toNodeStream = (stream: ReadableStream, like: NodeStream): NodeStream => {
  const reader = stream.getReader()
  const chunks = {
    async next() {
      const result = await reader.read()
      if (result.done) built.push(null)
      return result
    },
    return: async () => (discard(reader), {}),
  }
  const iterable = { [Symbol.asyncIterator]: () => chunks } as AsyncIterable<unknown>
  const built: NodeStream = like.constructor.from(iterable, { objectMode: false, highWaterMark: 0 })
  // Node's own iterator stays a chunk ahead of its loop.
  Object.assign(built, iterable)
  built.origin = like.origin ?? like
  return built
}

/** The same response around another stream, of the class that its own fetch gives. */
export const withStream = (response: Response, stream: ReadableStream): Response => {
  const { body } = response
  const isNodeFetch = isNodeStream(body) && 'buffer' in response
  return isNodeFetch
    ? buildResponse(response, toNodeStream(stream, body), response.constructor as typeof Response)
    : buildResponse(response, stream)
}

/** Two responses to read at any pace. node-fetch's clone stalls when one side is far ahead. */
export const split = (response: Response): [Response, Response] => {
  if (!isNodeStream(response.body)) return [response, response.clone()]
  const reader = readerOf(response.body)
  const [first, second] = new ReadableStream({
    async pull(controller) {
      const { value } = await reader.read()
      if (value) controller.enqueue(value)
      else controller.close()
    },
    cancel: () => discard(reader),
  }).tee()
  return [withStream(response, first), withStream(response, second)]
}

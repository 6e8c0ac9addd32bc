import { discard, readerOf, type Reader } from '../../http/response/chunks.js'
import { withClones } from '../../http/response/rebuild.js'
import { withReader } from '../../http/response/streams.js'
import { explainReads } from './explain-reads.js'

const isByteStream = (body: unknown): boolean => {
  try {
    ;(body as ReadableStream).getReader({ mode: 'byob' }).releaseLock()
    return true
  } catch {
    return false
  }
}

/** Takes hold of a body at its first read. Until then, fetch frees one that is dropped. */
const lazyReaderOf = (response: Response): Reader => {
  let reader: Reader | undefined
  return {
    async read() {
      if (reader) return reader.read()
      const wasUsed = response.bodyUsed
      const first = await (reader = readerOf(response.body!)).read()
      // At an abort, Node 20 and 22 cancel a body that has no reader. It would then pass for empty.
      // `bodyUsed` alone does not show that, as before Expo 56 it only says that bytes have come.
      if (wasUsed && !first.value) await response.arrayBuffer()
      return first
    },
    cancel: async () => discard(reader ?? response.body),
  }
}

/**
 * A new response, whose chunks come through the reader that `wrap` makes of the body's own. What a
 * read throws fails the body and closes the connection. A guard's failure takes its place.
 */
export const followBody = (
  response: Response,
  wrap: (body: Reader) => Reader,
  guard?: { failure: (() => unknown) | undefined },
): Response => {
  const hasBytes = isByteStream(response.body)
  const { read, cancel } = wrap(lazyReaderOf(response))
  const errors: unknown[] = []
  const reader: Reader = {
    cancel,
    read: () =>
      read().catch((error) => {
        errors.push(error)
        discard(reader)
        throw error
      }),
  }
  // Browsers report any error of a stream as "Failed to fetch".
  return withClones(withReader(response, reader, hasBytes), (copy) =>
    explainReads(copy, (reported) =>
      errors.length ? (guard?.failure?.() ?? errors[0]) : reported,
    ),
  )
}

import { cancel, type Reader } from '../../http/response/chunks.js'
import { keepClones } from '../../http/response/copy.js'
import { replaceClone } from '../../http/response/members.js'
import { toWebStream } from '../../http/response/streams.js'

/**
 * Lets `look` read any part of a body through `response.clone()`, and then closes its clones. One
 * that stayed open would hold the connection, and gather all that the original reads.
 */
export const peek = async <TAnswer>(
  response: Response,
  look: () => Promise<TAnswer>,
): Promise<TAnswer> => {
  const { clone } = keepClones(response)
  const readers: Reader[] = []
  replaceClone(response, () => {
    const copy = clone()
    const { body } = copy
    if (!body?.getReader) return copy
    let taken: Reader | undefined
    const reader: Reader = {
      read: () => (taken ??= body.getReader()).read(),
      cancel: () => (taken ?? body).cancel(),
    }
    readers.push(reader)
    // To cancel the clone's own stream, as `break` does, would wait for the original's end.
    return Object.defineProperty(copy, 'body', { value: toWebStream(reader) })
  })
  try {
    return await look()
  } finally {
    replaceClone(response, clone)
    readers.forEach(cancel)
  }
}

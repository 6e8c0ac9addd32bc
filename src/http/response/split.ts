import { isNodeStream, readerOf } from './chunks.js'
import { copyOf } from './copy.js'
import { withMembersOf } from './rebuild.js'
import { toWebStream, withReader } from './streams.js'

/** Two responses to read at any pace. The first keeps the second from being collected. */
export const split = (response: Response): [Response, Response] => {
  if (!isNodeStream(response.body)) return [response, withMembersOf(response, copyOf(response))]
  // node-fetch's clone stalls when one side is far ahead.
  const [first, second] = toWebStream(readerOf(response.body)).tee()
  return [withReader(response, first.getReader()), withReader(response, second.getReader())]
}

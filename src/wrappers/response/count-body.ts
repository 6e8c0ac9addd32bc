import { buildResponse, hasChunks, nullBodyStatuses } from '../../http/response/rebuild.js'
import { untilAborted, type Signal } from '../../http/waiting/abort.js'
import { followBody } from './follow-body.js'

/** Tells `onCount` how many decompressed bytes have arrived. What it throws fails the body. */
export const countBody = async (
  response: Response,
  signal: Signal,
  onCount: (loaded: number) => void,
): Promise<Response> => {
  if (response.body === null || nullBodyStatuses.includes(response.status)) return response
  if (!hasChunks(response)) {
    // React Native has no streams, and holds the whole body by now.
    const blob = await response.blob()
    onCount(blob.size)
    return buildResponse(response, blob, response.constructor)
  }
  let loaded = 0
  return followBody(response, ({ read, cancel }) => ({
    cancel,
    async read() {
      // After an abort, Node 20 and 22 give an empty body, or never settle the read.
      const chunk = await untilAborted(signal, read)
      if (chunk.value) onCount((loaded += chunk.value.byteLength))
      return chunk
    },
  }))
}

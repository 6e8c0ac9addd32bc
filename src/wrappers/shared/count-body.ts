import { hasChunks, nullBodyStatuses } from '../../http/rebuild.js'
import { followChunks } from './follow-chunks.js'
import { Guard } from './guard.js'

/** Tells `onCount` how many decompressed bytes have arrived. What it throws fails the body. */
export const countBody = async (
  response: Response,
  onCount: (loaded: number) => void,
): Promise<Response> => {
  if (!hasChunks(response)) {
    const isEmpty = response.body === null || nullBodyStatuses.includes(response.status)
    // React Native has no streams, and holds the whole body by now.
    if (!isEmpty) onCount((await response.clone().blob()).size)
    return response
  }
  let loaded = 0
  return followChunks(response, new Guard(), async (read) => {
    const chunk = await read()
    if (chunk.value) onCount((loaded += chunk.value.byteLength))
    return chunk
  })
}

import { isStream } from '../../http/inspect.js'
import { readerOf, watchBody } from './watch-body.js'

/** Tells `onCount` how many decompressed bytes have arrived. What it throws fails the body. */
export const countBody = async (
  response: Response,
  onCount: (loaded: number) => void,
): Promise<Response> => {
  const { body } = response
  if (!isStream(body)) {
    // React Native has no streams, and holds the whole body by now.
    if (body !== null) onCount((await response.clone().blob()).size)
    return response
  }

  // node-fetch gives a Node stream, which Node's own Response can convert.
  const reader = readerOf('getReader' in body! ? response : new Response(body))
  let loaded = 0
  return watchBody(response, reader, async (read) => {
    const result = await read()
    if (result.value) onCount((loaded += result.value.byteLength))
    return result
  })
}

import { failure } from '../http/failure.js'
import { readCall } from './shared/call.js'
import { countBody } from './shared/count-body.js'
import type { Fetch } from './types.js'

/**
 * Fails a body with a `'size'` error, and closes its connection, once it passes `bytes` after
 * decompression. The body of an error status counts too.
 *
 * @example
 * createFetcher({ base, fetch: withSizeLimit(fetch, 1_000_000) })
 */
export const withSizeLimit = (fetch: Fetch, bytes: number): Fetch => {
  // Stricter than the other options: a limit that is no number would quietly guard nothing.
  if (!(bytes >= 0)) throw TypeError(`bytes cannot be ${bytes}`)
  return async (input, init) => {
    const response = await fetch(input, init)
    return countBody(response, (loaded) => {
      if (loaded > bytes) {
        const [url, sent] = readCall(input, init)
        throw failure('size', { url, init: sent, response }, `the body is over ${bytes} bytes`)
      }
    })
  }
}

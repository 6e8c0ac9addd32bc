import { createError } from '../../http/errors/failure.js'
import { requireAmount } from '../../http/errors/refusal.js'
import { readArgs } from '../request/fetch-args.js'
import { countBody } from '../response/count-body.js'
import type { Fetch, InnerFetch } from '../types.js'

/**
 * Fails a body with a `'size'` error, and closes its connection, once it passes `bytes` after
 * decompression. The body of an error status counts too.
 *
 * @example
 * createFetcher({ base, fetch: withSizeLimit(fetch, 1_000_000) })
 */
export const withSizeLimit = /* @__NO_SIDE_EFFECTS__ */ (
  fetch: InnerFetch,
  bytes: number,
): Fetch => {
  requireAmount('bytes', bytes)
  return async (input, given) => {
    const { url, method, ...args } = readArgs(input, given)
    const { signal } = args.init
    const response = await fetch(args.input, args.init)
    return await countBody(response, signal, (loaded) => {
      if (loaded <= bytes) return
      const exchange = { url, init: { method }, response }
      throw createError('size', exchange, `the body is over ${bytes} bytes`)
    })
  }
}

import { checkLimit, requireAmount } from '../../http/errors/refusal.js'
import { sleep } from '../../http/waiting/sleep.js'
import { keepArgs } from '../request/keep-args.js'
import type { Fetch, InnerFetch } from '../types.js'
import { createQueue } from './queue.js'

/** The options of {@link withRateLimit}. */
export interface RateLimitOptions {
  /** The most requests that start in any one `interval`. */
  limit: number
  /** In milliseconds. */
  interval: number
}

/**
 * Starts at most `limit` requests in any `interval`. The rest queue, first in first out.
 *
 * @example
 * createFetcher({ base, fetch: withRateLimit(fetch, { limit: 10, interval: 1000 }) })
 */
export const withRateLimit = /* @__NO_SIDE_EFFECTS__ */ (
  fetch: InnerFetch,
  { limit, interval }: RateLimitOptions,
): Fetch => {
  checkLimit('limit', limit)
  requireAmount('interval', interval)
  /** When each request of the last interval started, oldest first. */
  const starts: number[] = []
  const join = createQueue((signal) => {
    const windowStart = performance.now() - interval
    while (starts.length && starts[0]! <= windowStart) starts.shift()
    return starts.length < limit ? undefined : sleep(Math.ceil(starts[0]! - windowStart), signal)
  })

  return async (input, given) => {
    const args = keepArgs(input, given)
    return await join(args.init.signal, () => {
      try {
        return fetch(args.input, args.init)
      } finally {
        // Dated afterwards, as fetch takes time to start.
        starts.push(performance.now())
      }
    })
  }
}

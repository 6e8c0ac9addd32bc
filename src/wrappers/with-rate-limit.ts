import { maxTimerDelay } from '../http/abort.js'
import { checkLimit, requireAmount } from '../http/options.js'
import { keepCall } from './shared/keep-call.js'
import { createQueue } from './shared/queue.js'
import type { Fetch, InnerFetch } from './types.js'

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
export const withRateLimit = (fetch: InnerFetch, { limit, interval }: RateLimitOptions): Fetch => {
  checkLimit('limit', limit)
  requireAmount('interval', interval)
  /** When each request of the last interval started, oldest first. */
  const starts: number[] = []
  let timer: ReturnType<typeof setTimeout> | undefined

  const timeToNextSlot = (): number => {
    const windowStart = performance.now() - interval
    while (starts.length && starts[0]! <= windowStart) starts.shift()
    return starts.length < limit ? 0 : starts[0]! - windowStart
  }
  const advance = (): void => {
    let delay = 0
    while (queue.size && !(delay = timeToNextSlot())) queue.startNext()
    clearTimeout(timer)
    if (queue.size) timer = setTimeout(advance, Math.min(Math.ceil(delay), maxTimerDelay))
  }
  const queue = createQueue(advance)

  return async (input, given) => {
    const call = keepCall(input, given)
    return await queue.join(call.init.signal, async () => {
      // The slot is taken first, as fetch may call us again, and dated last, as fetch takes time.
      starts.push(Infinity)
      try {
        return fetch(call.input, call.init)
      } finally {
        starts[starts.lastIndexOf(Infinity)] = performance.now()
      }
    })
  }
}

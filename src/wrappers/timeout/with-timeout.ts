import { createError } from '../../http/errors/failure.js'
import { checkAmount } from '../../http/errors/refusal.js'
import type { Exchange } from '../../http/types.js'
import { maxTimerDelay } from '../../http/waiting/abort.js'
import { readArgs, type FetchArgs } from '../request/fetch-args.js'
import { Guard } from '../response/guard.js'
import type { Fetch, InnerFetch } from '../types.js'

/** The limits of {@link withTimeout}, in milliseconds. Give one or both. */
export interface TimeoutOptions {
  /** From the call to the body's last byte. */
  total?: number | undefined
  /** The longest wait for the network: for the headers, or for a chunk that has been asked for. */
  idle?: number | undefined
}

/** Waits for `work`, and calls `onLate` if that takes longer than `limit`. */
const within = async <TValue>(
  limit: number,
  onLate: () => void,
  work: () => Promise<TValue>,
): Promise<TValue> => {
  const timer = setTimeout(onLate, limit)
  try {
    return await work()
  } finally {
    clearTimeout(timer)
  }
}

/** Apart from the wrapper, whose functions live as long as the response, and would keep the request's body. */
const sendUnder =
  (guard: Guard, fetch: InnerFetch, { input, init }: Pick<FetchArgs, 'input' | 'init'>) =>
  (): Promise<Response> =>
    guard.wait(() => fetch(input, Object.assign(init, { signal: guard.signal })))

/**
 * Fails a request that takes too long, its body included, with a `'timeout'` error.
 *
 * @example
 * createFetcher({ base, fetch: withTimeout(fetch, 5000) })
 */
export const withTimeout = /* @__NO_SIDE_EFFECTS__ */ (
  fetch: InnerFetch,
  limits: number | TimeoutOptions,
): Fetch => {
  const { total = Infinity, idle = Infinity } =
    typeof limits === 'object' ? limits : { total: limits }
  checkAmount('total', total)
  checkAmount('idle', idle)

  return async (input, given) => {
    const { url, method, ...args } = readArgs(input, given)
    if (Math.min(total, idle) > maxTimerDelay) return fetch(args.input, args.init)

    const guard = new Guard(args.init.signal)
    const exchange: Exchange = { url, init: { method } }
    // Bound, as V8 keeps ten frames, and one more of ours may push out the caller's.
    const expire = (): void => guard.stop(createError.bind(null, 'timeout', exchange, 'timeout'))
    if (!total || !idle) expire()
    const timer = total > maxTimerDelay ? undefined : setTimeout(expire, total)
    if (timer !== undefined) guard.onEnd(() => clearTimeout(timer))
    const watch = <TValue>(work: () => Promise<TValue>): Promise<TValue> =>
      idle > maxTimerDelay ? work() : within(idle, expire, work)

    exchange.response = await watch(sendUnder(guard, fetch, args))
    // A body that nobody reads must not keep Node running. Elsewhere a timer is a number.
    ;(timer as { unref?(): void } | undefined)?.unref?.()
    return guard.follow(exchange.response, watch)
  }
}

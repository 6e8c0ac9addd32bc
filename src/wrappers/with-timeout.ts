import { maxTimerDelay } from '../http/abort.js'
import { createError } from '../http/failure.js'
import { checkAmount } from '../http/options.js'
import { readCall, type Call } from './shared/call.js'
import { followBody } from './shared/follow-body.js'
import { followChunks } from './shared/follow-chunks.js'
import { Guard } from './shared/guard.js'
import { unref } from './shared/unref.js'
import type { Fetch, InnerFetch } from './types.js'

/** The limits of {@link withTimeout}, in milliseconds. Give one or both. */
export interface TimeoutOptions {
  /** From the call to the body's last byte. */
  total?: number | undefined
  /** The longest wait for the network: for the headers, or for a chunk that has been asked for. */
  idle?: number | undefined
}

const expiry =
  (guard: Guard, { url, method }: Call) =>
  (): void =>
    guard.stop(() => {
      const response = guard.response?.deref()
      return createError('timeout', { url, init: { method }, response }, 'timeout')
    })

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

/**
 * Fails a request that takes too long, its body included, with a `'timeout'` error.
 *
 * @example
 * createFetcher({ base, fetch: withTimeout(fetch, 5000) })
 */
export const withTimeout = (fetch: InnerFetch, limits: number | TimeoutOptions): Fetch => {
  const { total = Infinity, idle = Infinity } =
    typeof limits === 'object' ? limits : { total: limits }
  checkAmount('total', total)
  checkAmount('idle', idle)

  return async (input, given) => {
    const call = readCall(input, given)
    if (Math.min(total, idle) > maxTimerDelay) return fetch(call.input, call.init)

    const guard = new Guard(call.init.signal)
    const expire = expiry(guard, call)
    if (!total || !idle) expire()
    const timer = total > maxTimerDelay ? undefined : setTimeout(expire, total)
    if (timer !== undefined) guard.onEnd(() => clearTimeout(timer))

    call.init.signal = guard.signal
    const send = (): Promise<Response> => guard.wait(() => fetch(call.input, call.init))
    const watchesSilence = idle <= maxTimerDelay
    const response = await (watchesSilence ? within(idle, expire, send) : send())

    // A body that nobody reads must not keep Node running.
    unref(timer)
    return watchesSilence
      ? followChunks(response, guard, (read) => within(idle, expire, read))
      : followBody(response, guard)
  }
}

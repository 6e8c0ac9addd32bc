import { discard } from '../http/discard.js'
import { checkOptions } from '../http/options.js'
import { replayable } from './shared/replay.js'
import { wait } from './shared/wait.js'
import type { Fetch } from './types.js'

/** How one attempt ended: with a `response`, or else with an `error`. */
export interface RetryContext {
  /** The attempt's number, from 1. */
  attempt: number
  response: Response | undefined
  error: unknown
}

/** Gives the wait after an attempt, in milliseconds. Attempts count from 1. */
export type Backoff = (attempt: number) => number

/** The options of {@link withRetry}. Times are in milliseconds. */
export interface RetryOptions {
  /** How many attempts may follow the first. Default: 2. */
  retries?: number | undefined
  /** The wait after an attempt. Default: 300, doubling each time, plus up to a third at random. */
  delay?: number | Backoff | undefined
  /** The longest wait. A response that asks for a longer one is returned. Default: 30,000. */
  maxDelay?: number | undefined
  /** The methods that may repeat without an `Idempotency-Key`. Default: the idempotent ones. */
  methods?: readonly string[] | undefined
  /** The statuses to retry. Default: 408, 429, 500, 502, 503 and 504. */
  statuses?: readonly number[] | undefined
  /** Judges each attempt of a request that may repeat. `undefined` leaves it to the defaults. */
  shouldRetry?:
    ((context: RetryContext) => boolean | undefined | PromiseLike<boolean | undefined>) | undefined
  /** Runs before each wait. What it throws ends the call. */
  onRetry?: ((context: RetryContext) => unknown) | undefined
}

/**
 * Repeats a request after a network failure, a timeout or a passing error status, if it is safe
 * to repeat. It obeys `Retry-After`, and returns the last response.
 *
 * @example
 * createFetcher({ base, fetch: withRetry(withTimeout(fetch, 5000)) }) // 5 s for each attempt
 */
export const withRetry = (fetch: Fetch, options: RetryOptions = {}): Fetch => {
  const {
    maxDelay = 30_000,
    delay = (attempt: number) => (Math.random() * 50 + 150) * 2 ** attempt,
    retries = 2,
    methods = ['GET', 'HEAD', 'PUT', 'DELETE', 'OPTIONS'],
    statuses = [408, 429, 500, 502, 503, 504],
    onRetry,
    shouldRetry,
  } = checkOptions(options)

  return async (input, init) => {
    const request = replayable(input, init)
    const signal = init?.signal ?? (input as Request).signal

    for (
      let attempt = 1;
      attempt <= retries &&
      (methods.some((method) => method.toUpperCase() === request?.method) ||
        request?.headers.get('idempotency-key'));
      attempt++
    ) {
      let error: unknown
      // In Node, a clone stops following its signal at the next garbage collection.
      const result = fetch((input as Request).clone?.() ?? input, { ...init, signal })
      const response = await result.catch((cause) => void (error = cause))
      const context = { response, error, attempt }
      const header = response?.headers.get('retry-after') as string
      // The wait that the server asks for: NaN or negative where it is missing or nonsense.
      const asked = /GMT/.test(header)
        ? Math.max(Date.parse(header) - Date.now(), 0)
        : 1000 * ((header || NaN) as number)
      // Most runtimes report a network failure as a TypeError, and workerd only in its message.
      if (
        signal?.aborted ||
        asked > maxDelay ||
        !(
          (await shouldRetry?.(context)) ??
          (response
            ? statuses.includes(response.status)
            : /timeout|network|TypeError/i.test(error as string))
        )
      )
        return result

      await onRetry?.(context)
      discard(response?.body)
      await wait(
        signal,
        asked >= 0
          ? asked
          : Math.min(
              (delay as number) >= 0 ? (delay as number) : (delay as Backoff)(attempt),
              maxDelay,
            ),
      )
    }
    return fetch(input, init)
  }
}

// When to retry and how long to wait, for the withRetry of both entries.

import { keysIn } from '../request/attempt.js'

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
  /** Reads the body within each attempt, so that one which is cut or stalls is retried too. */
  readBody?: boolean | undefined
}

export const defaultRetries = 2
const statusesToRetry = [408, 429, 500, 502, 503, 504]

/**
 * Whether a response's status is one to retry, unless `shouldRetry` says otherwise. To the repeat of
 * a request with an idempotency key, a 409 says that an earlier attempt is still running.
 */
export const hasStatusToRetry = (
  { statuses = statusesToRetry }: RetryOptions,
  { status }: Response,
  attempt: number,
  init: RequestInit,
): boolean => statuses.includes(status) || (status === 409 && attempt > 1 && !!keysIn(init)[0])

/** Whether a request is safe to repeat. Its method is in upper case, and its headers in lower. */
export const mayRepeat = (
  { methods = ['GET', 'HEAD', 'PUT', 'DELETE', 'OPTIONS', 'QUERY'] }: RetryOptions,
  method: string | undefined,
  readHeaders: () => Record<string, string | undefined>,
): boolean =>
  methods.some((safe) => safe.toUpperCase() === method) || !!readHeaders()['idempotency-key']

/**
 * Judges an attempt, and runs the user's functions. Gives the wait before the next, or `undefined`
 * if none follows. `isTransient` is the default verdict on it, and `retryAfter` its response's header.
 */
export const waitAfter = async (
  options: RetryOptions,
  context: RetryContext,
  isTransient: boolean,
  retryAfter: string,
): Promise<number | undefined> => {
  const {
    retries = defaultRetries,
    delay = (attempt) => (150 + Math.random() * 50) * 2 ** attempt,
    maxDelay = 30_000,
    shouldRetry,
    onRetry,
  } = options
  const { attempt } = context
  // `NaN` unless it is seconds or a date. `Date.parse` alone would take almost any text for one.
  const asked = /^[\d.]+$/.test(retryAfter)
    ? +retryAfter * 1000
    : /:\d\d GMT$/.test(retryAfter)
      ? Date.parse(retryAfter) - Date.now()
      : NaN
  if (attempt > retries || !((await shouldRetry?.(context)) ?? isTransient) || asked > maxDelay)
    return undefined
  await onRetry?.(context)
  // A date in the past says nothing of when to come back.
  return asked >= 0
    ? asked
    : Math.min(typeof delay === 'function' ? delay(attempt) : delay, maxDelay)
}

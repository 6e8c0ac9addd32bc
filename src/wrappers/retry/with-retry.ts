import { runOwn } from '../../http/errors/pass-on.js'
import { checkAmount, checkFunction, checkList } from '../../http/errors/refusal.js'
import { responseDropsStreams } from '../../http/platform.js'
import { discard, isNodeStream } from '../../http/response/chunks.js'
import { buildResponse, hasChunks } from '../../http/response/rebuild.js'
import { untilAborted } from '../../http/waiting/abort.js'
import { sleep } from '../../http/waiting/sleep.js'
import { nextAttempt } from '../request/attempt.js'
import { headersOf } from '../request/fetch-args.js'
import { keepArgs } from '../request/keep-args.js'
import { sendsStream, takeInput } from '../request/replay.js'
import type { Fetch, FetchInit, InnerFetch } from '../types.js'
import { isNetworkFailure } from './network-failure.js'
import { toStandardDate } from './old-dates.js'
import {
  defaultRetries,
  hasStatusToRetry,
  mayRepeat,
  waitAfter,
  type RetryOptions,
} from './rule.js'

/** The same response, with its whole body in memory. */
const buffered = async (response: Response): Promise<Response> => {
  if (!hasChunks(response)) return response
  const { body } = response
  if (!isNodeStream(body) && responseDropsStreams()) {
    // Before Expo 56 `clone` throws, which must not pass for a cut body.
    const copy = await runOwn(() => response.clone())
    // To read a clone leaves the same bytes waiting in the original.
    await copy.arrayBuffer()
    return response
  }
  const bytes = new Uint8Array(await response.arrayBuffer())
  return isNodeStream(body)
    ? buildResponse(response, body.constructor.from([bytes]), response.constructor)
    : buildResponse(response, bytes)
}

/**
 * Repeats a request after a network failure, a timeout or a status such as 503, if it is safe
 * to repeat. It obeys `Retry-After`, and returns the last response.
 *
 * @example
 * createFetcher({ base, fetch: withRetry(withTimeout(fetch, 5000)) }) // 5 s for each attempt
 */
export const withRetry = /* @__NO_SIDE_EFFECTS__ */ (
  fetch: InnerFetch,
  options: RetryOptions = {},
): Fetch => {
  const { retries = defaultRetries, delay, methods = [], statuses = [], readBody } = options
  checkAmount('retries', retries)
  checkAmount('maxDelay', options.maxDelay)
  if (typeof delay !== 'function') checkAmount('delay', delay)
  checkList('methods', methods, 'string')
  checkList('statuses', statuses, 'number')
  checkFunction('shouldRetry', options.shouldRetry)
  checkFunction('onRetry', options.onRetry)

  return async (input, given) => {
    const args = keepArgs(input, given)
    if (!mayRepeat(options, args.method, () => headersOf(args)) || sendsStream(args)) {
      return await fetch(args.input, args.init)
    }
    const { signal } = args.init
    let init: FetchInit | undefined
    for (let attempt = 1; ; attempt++) {
      let arrived: Response | undefined
      let response: Response | undefined
      let error: unknown
      let isBusy = false
      try {
        init = nextAttempt(args.init, init)
        arrived = await fetch(attempt > retries ? args.input : takeInput(args), init)
        isBusy = hasStatusToRetry(options, arrived, attempt, init)
        response = readBody && !isBusy ? await buffered(arrived) : arrived
      } catch (thrown) {
        error = thrown
      }

      // Most calls end here, ahead of what it costs to wait beside a signal.
      if (response && !options.shouldRetry && !isBusy) return response

      const judge = (): Promise<number | undefined> => {
        const retryAfter = toStandardDate(response?.headers?.get('retry-after') ?? '')
        return waitAfter(
          options,
          { attempt, response, error },
          response ? isBusy : isNetworkFailure(error, args, !!arrived),
          retryAfter,
        )
      }
      let wait: number | undefined
      try {
        if (!signal?.aborted) wait = await untilAborted(signal, () => runOwn(judge))
      } catch (thrown) {
        discard(response?.body)
        throw thrown
      }
      if (wait === undefined) {
        if (response) return response
        throw error
      }
      discard(response?.body)
      await sleep(wait, signal)
    }
  }
}

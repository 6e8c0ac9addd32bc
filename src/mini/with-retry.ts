import { runOwn } from '../http/errors/pass-on.js'
import { cancel } from '../http/response/chunks.js'
import { maxTimerDelay } from '../http/waiting/abort.js'
import { nextAttempt } from '../wrappers/request/attempt.js'
import { isTransientFailure } from '../wrappers/retry/network-failure.js'
import {
  hasStatusToRetry,
  mayRepeat,
  waitAfter,
  type RetryOptions as AllOptions,
} from '../wrappers/retry/rule.js'
import type { Fetch, FetcherInit, InnerFetch } from './fetch-types.js'
import { waitFor } from './wait.js'

/** The options of {@link withRetry}. Times are in milliseconds. */
export type RetryOptions = Omit<AllOptions, 'readBody'>

/**
 * The `withRetry` of `thunkfetch`, for the `fetch` option of a fetcher.
 *
 * @example
 * createFactory({ base, fetch: withRetry((url, init) => fetch(url, init)) })
 */
export const withRetry = /* @__NO_SIDE_EFFECTS__ */ (
  fetch: InnerFetch,
  options: RetryOptions = {},
): Fetch =>
  (async (url: string, init: FetcherInit) => {
    if (init.duplex || !mayRepeat(options, init.method, () => init.headers)) return fetch(url, init)

    let sent: FetcherInit | undefined
    for (let attempt = 1; ; attempt++) {
      let response: Response | undefined
      let error: unknown
      try {
        sent = nextAttempt(init, sent) as FetcherInit
        response = await fetch(url, sent)
      } catch (thrown) {
        if (init.signal?.aborted) throw thrown
        error = thrown
      }
      const wait = await runOwn(() =>
        waitAfter(
          options,
          { attempt, response, error },
          response
            ? hasStatusToRetry(options, response, attempt, sent!)
            : isTransientFailure(error),
          response?.headers.get('retry-after') ?? '',
        ),
      )
      if (wait === undefined) {
        if (response) return response
        throw error
      }
      cancel(response?.body)
      await waitFor(init.signal, (resolve) => setTimeout(resolve, Math.min(wait, maxTimerDelay)))
    }
  }) as Fetch

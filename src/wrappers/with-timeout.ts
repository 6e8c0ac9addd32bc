import { wait } from './shared/wait.js'
import { readerOf, watchBody } from './shared/watch-body.js'
import { createError } from '../http/failure.js'
import { checkOptions } from '../http/options.js'
import type { Fetch } from './types.js'

/** The limits of {@link withTimeout}, in milliseconds. Give one or both. */
export interface TimeoutOptions {
  /** From the call to the body's last byte. */
  total?: number | undefined
  /** The longest silence, before the headers or between two chunks. */
  idle?: number | undefined
}

/**
 * Fails a request that takes too long, its body included, with a `'timeout'` error.
 *
 * @example
 * createFetcher({ base, fetch: withTimeout(fetch, 5000) })
 */
export const withTimeout = (fetch: Fetch, limits: number | TimeoutOptions): Fetch => {
  const { total, idle } = checkOptions<TimeoutOptions>(
    typeof limits === 'object' ? limits : { total: limits },
  )

  return (input, init) =>
    new Promise((resolve, reject) => {
      // Made now, while the stack still names the caller.
      const error = createError(
        'timeout',
        {
          url: (input as Request).url ?? (input as string),
          init: { method: init?.method ?? (input as Request).method ?? 'GET' },
        },
        'timeout',
      ) as object
      const controller = new AbortController()
      const stop = (reason: unknown = error): void => {
        controller.abort(reason)
        reject(reason)
      }
      // Only time spent waiting for the network counts as silence, not that of a slow reader.
      const guard = <TValue>(work: () => Promise<TValue>): Promise<TValue> =>
        wait(controller.signal, idle, work, stop)

      wait(
        init?.signal ?? (input as Request).signal,
        total,
        async (): Promise<void> => {
          const response = await guard(() => fetch(input, { ...init, signal: controller.signal }))
          const reader = readerOf(response)
          Object.assign(error, { response, status: response.status })
          resolve(watchBody(response, reader, guard))
          // The caller has the response, but the total and its signal hold until the body ends.
          return reader?.closed
        },
        stop,
      ).catch(stop)
    })
}

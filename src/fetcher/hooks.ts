import { isFetcherError } from '../error.js'
import { mergeInit } from '../http/request/headers.js'
import type { Exchange, MergedInit } from '../http/types.js'
import { isPending, toList } from '../http/values/inspect.js'
import type { OutgoingRequest } from './hook-types.js'
import type { AnyOptions } from './types.js'

/**
 * Lets each `onRequest` change a request. What it leaves is tidied and checked by the entry's
 * `withBody`. No needless `await` may come before a hook: a framework's context, such as Nuxt's,
 * ends at the first. So whatever builds a request calls this as its last step.
 */
export const runOnRequest = async (
  options: AnyOptions,
  args: unknown[],
  exchange: Exchange,
  withBody: (init: MergedInit) => RequestInit,
): Promise<Exchange> => {
  for (const hook of toList(options.onRequest || [])) {
    const request = { ...exchange.init, url: exchange.url } as OutgoingRequest
    const result = hook(request, args)
    if (isPending(result)) await result
    const { url, ...init } = request
    exchange.url = url
    exchange.init = withBody(mergeInit(init))
  }
  return exchange
}

/** Shows a failure to each `onError`, and throws it on. */
export const runOnError = async (
  options: AnyOptions,
  args: unknown[],
  error: unknown,
): Promise<never> => {
  if (isFetcherError(error)) {
    for (const hook of toList(options.onError || [])) await hook(error, args)
  }
  throw error
}

import { handleError } from '../fetcher/handle-error.js'
import type { AnyOptions } from '../fetcher/types.js'
import { runBuilders } from './build.js'
import { send } from './send.js'
import type { CreateFetcher } from './types.js'

const call = async (options: AnyOptions, args: unknown[]): Promise<unknown> => {
  const exchange = await runBuilders(options, args)
  const data = await send(options, exchange)
  return options.filterResponse ? options.filterResponse(data, args, exchange.response!) : data
}

/**
 * The `createFetcher` of `thunkfetch`, cut down for bundles that count every byte.
 *
 * @example
 * const fetchUser = createFetcher<[id: number], User>({
 *   base: '/api/',
 *   buildURI: (request, [id]) => `users/${id}`,
 * })
 */
export const createFetcher = /* @__NO_SIDE_EFFECTS__ */ ((options: AnyOptions = {}) => {
  // The compiler does not see these in a shared object.
  if (options.timeout != null || options.onRequest || options.onError) {
    throw TypeError('timeout, onRequest or onError needs createFactory')
  }
  return (...args: unknown[]) =>
    call(options, args).catch((error) => handleError(options, error, args))
}) as CreateFetcher

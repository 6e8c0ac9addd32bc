import { checkAmount } from '../http/errors/refusal.js'
import { mergeOptions } from './thunk.js'
import type { AnyOptions } from './types.js'

/**
 * Lays `own` over `shared`. Their hooks run in turn. So do their filters, but an endpoint's shared
 * one opens only JSON.
 */
const extend = (shared: AnyOptions, own: AnyOptions = {}, isEndpoint?: boolean): AnyOptions => {
  const options = mergeOptions(shared, own)
  for (const name of ['onRequest', 'onError'] as const) {
    if (shared[name] && own[name])
      Object.assign(options, { [name]: [shared[name], own[name]].flat() })
  }
  const { filterResponse: first } = shared
  if (first && own.filterResponse !== false) {
    options.filterResponse = async (data, ...rest) => {
      if (!isEndpoint || (data !== undefined && (options.responseType ?? 'json') === 'json')) {
        data = await first(data, ...rest)
      }
      return own.filterResponse ? own.filterResponse(data, ...rest) : data
    }
  }
  return options
}

/** The factory of either entry, whose endpoints `create` makes. */
export const factoryOf = (
  create: (options: AnyOptions) => unknown,
  shared: AnyOptions = {},
): unknown => {
  checkAmount('timeout', shared.timeout)
  return Object.assign((own?: AnyOptions) => create(extend(shared, own, true)), {
    extend: (own?: AnyOptions) => factoryOf(create, extend(shared, own)),
  })
}

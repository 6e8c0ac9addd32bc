import { call } from '../fetcher/call.js'
import type { Result } from '../fetcher/result.js'
import { createThunk, withCallOptions } from '../fetcher/thunk.js'
import type { AnyOptions } from '../fetcher/types.js'
import { withBody } from '../http/body.js'
import { checkAmount } from '../http/options.js'
import { fillParams } from '../http/params.js'
import type { MergedInit } from '../http/types.js'
import { buildURL } from '../http/url.js'
import type { CreateRestFetcher, RestArgs } from './types.js'

const callRoute = async (shared: AnyOptions, args: unknown[]): Promise<Result> => {
  try {
    const [route, { params, query, body, responseType, ...init } = {}] = args as RestArgs
    const [, method = '', path = ''] = /(\S*) ?(.*)/s.exec(route) ?? []
    const options = withCallOptions(shared, { ...init, method })
    options.responseType = responseType ?? shared.responseType
    checkAmount('timeout', options.timeout)
    return await call(options, args, () => ({
      url: buildURL(options.base, fillParams(path, params), query),
      init: withBody(options.request as MergedInit, body),
    }))
  } catch (error) {
    return { ok: false, error }
  }
}

/**
 * Makes one function for a whole REST API, typed by a map of routes or by `FromOpenAPI`.
 *
 * @example
 * const api = createRestFetcher<{ 'GET /users/:id': { response: User } }>({ base: '/api' })
 * const user = await api('GET /users/:id', { params: { id: 12 } })
 */
export const createRestFetcher = ((options: AnyOptions = {}) =>
  createThunk(options, callRoute)) as CreateRestFetcher

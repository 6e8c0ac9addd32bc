import { createThunk } from '../fetcher/thunk.js'
import { callRoute, skipsOnError, type AnyRestOptions } from './call-route.js'
import type { CreateRestFetcher } from './types.js'

/**
 * Makes one function for a whole REST API, typed by a map of routes or by `FromOpenAPI`.
 *
 * @example
 * const api = createRestFetcher<{ 'GET /users/:id': { response: User } }>({ base: '/api' })
 * const user = await api('GET /users/:id', { params: { id: 12 } })
 */
export const createRestFetcher = /* @__NO_SIDE_EFFECTS__ */ ((options: AnyRestOptions = {}) =>
  createThunk(options, callRoute, skipsOnError)) as CreateRestFetcher

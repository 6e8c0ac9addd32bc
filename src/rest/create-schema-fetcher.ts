import type { FetcherError } from '../error.js'
import { call } from '../fetcher/call.js'
import type { Success } from '../fetcher/result.js'
import { createThunk } from '../fetcher/thunk.js'
import { redact } from '../http/errors/failure.js'
import { refusal } from '../http/errors/refusal.js'
import type { Exchange } from '../http/types.js'
import { isPending } from '../http/values/inspect.js'
import { encodeRoute, readRoute, skipsOnError, type AnyRestOptions } from './call-route.js'
import { checkRequest, checkResponse } from './check-route.js'
import type { CreateSchemaFetcher, RouteSchemas, SchemaMap } from './schema-types.js'
import type { RestArgs } from './types.js'

/** Gives an error status's body as the output of its schema. */
const checkError = async (route: string, { errors = {} }: RouteSchemas, error: FetcherError) => {
  const status = error.status!
  const schema =
    errors[status] ?? errors[`${Math.floor(status / 100)}XX` as '4XX'] ?? errors.default
  return Object.assign(error, {
    data: await checkResponse(route, `errors.${status}`, schema, error),
  })
}

const callChecked = async (
  routes: SchemaMap,
  shared: AnyRestOptions,
  args: RestArgs,
): Promise<Success> => {
  const [route, init = {}] = args
  const schemas = Object.hasOwn(routes, route) ? routes[route as 'GET /'] : undefined
  if (!schemas) throw refusal('route', redact(route))

  let [options, build] = readRoute(shared, args, init)
  const checked = checkRequest(route, schemas, init)
  if (!isPending(checked)) [options, build] = encodeRoute(shared, args, checked)

  let exchange: Exchange | undefined
  const result = await call(options, args, async () => {
    // As a part of the building, so that `timeout` covers a slow schema.
    if (isPending(checked)) {
      const encoded = encodeRoute(shared, args, await checked)
      Object.assign(options, encoded[0])
      build = encoded[1]
    }
    return (exchange = await build())
  }).catch(async (error?: FetcherError) => {
    // The schemas say nothing of another request's error, such as a refresh's.
    const isOwn = error?.kind === 'http' && error.response && error.response === exchange?.response
    throw isOwn ? await checkError(route, schemas, error) : error
  })
  // A call that names its own response type gets that type, and not the schema's.
  if ((init.responseType ?? 'json') !== 'json') return result
  return { ...result, data: await checkResponse(route, 'response', schemas.response, result) }
}

/**
 * `createRestFetcher` with routes given as Standard Schemas, which type each call and check it.
 *
 * @example
 * const api = createSchemaFetcher({ 'POST /users': { body: newUser, response: user } }, { base })
 * const { id } = await api('POST /users', { body: { name: 'Ada' } })
 */
export const createSchemaFetcher = /* @__NO_SIDE_EFFECTS__ */ ((
  routes: SchemaMap,
  options: AnyRestOptions = {},
) =>
  createThunk(
    options,
    (shared, args) => callChecked(routes, shared, args as RestArgs),
    skipsOnError,
  )) as CreateSchemaFetcher

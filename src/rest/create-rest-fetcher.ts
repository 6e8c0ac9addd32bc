import type { FetcherError } from '../error.js'
import { createFetcher } from '../fetcher/create-fetcher.js'
import { fillParams } from '../http/params.js'
import type { CreateRestFetcher, RestArgs, RestOptions } from './types.js'

const call = async (options: RestOptions<false>, args: RestArgs): Promise<unknown> => {
  const [route, { params, query, body, responseType = options.responseType, ...init } = {}] = args
  const [, method, path] = /(\S*) ?(.*)/s.exec(route)!
  return createFetcher<RestArgs>({
    ...options,
    responseType,
    buildURI: () => fillParams(path!, params),
    buildGet: () => query,
    buildBody: () => body,
  }).with({ ...init, method: method! })(...args)
}

/**
 * Makes one function for a whole REST API, typed by a map of routes or by `FromOpenAPI`.
 *
 * @example
 * const api = createRestFetcher<{ 'GET /users/:id': { response: User } }>({ base: '/api' })
 * const user = await api('GET /users/:id', { params: { id: 12 } })
 */
export const createRestFetcher = ((options: RestOptions<false> = {}): unknown =>
  Object.assign((...args: RestArgs) => call(options, args), {
    safe: (...args: RestArgs): Promise<unknown> => {
      let response: Response
      return call(
        {
          ...options,
          errorHandler: undefined,
          isResponseOK: (checked) => {
            response = checked
            return options.isResponseOK?.(response) ?? response.ok
          },
        },
        args,
      ).then(
        (data) => ({ ok: true, response, status: response.status, data }),
        // Only an HTTP error has the body that its status promises.
        (error?: FetcherError) =>
          error?.kind === 'http'
            ? { ok: false, error, status: error.status, data: error.data }
            : { ok: false, error },
      )
    },
  })) as CreateRestFetcher

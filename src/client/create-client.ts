import type { Factory } from '../fetcher/factory-types.js'
import type { AnyOptions, CallOptions, Fetcher } from '../fetcher/types.js'
import { refusal } from '../http/errors/refusal.js'
import type { Query } from '../http/types.js'
import type { CreateClient } from './types.js'

type Endpoint = Fetcher<unknown[], unknown>

interface AnyInit extends CallOptions, Pick<AnyOptions, 'responseType'> {
  query?: Query
  params?: unknown
  data?: unknown
}

const takesBody = ['POST', 'PUT', 'PATCH']

/** The factory's endpoint for one call of a verb. */
const endpointFor = (factory: Factory, method: string, args: unknown[]): Endpoint => {
  const create = factory as (options: AnyOptions) => Endpoint
  try {
    const [path, body, given] = takesBody.includes(method) ? args : [args[0], undefined, args[1]]
    const { query, responseType, params, data, ...init } = (given ?? {}) as AnyInit
    // These are axios's names. Fetch would ignore them.
    if (params != null) throw refusal('params', 'a key (use query)')
    if (data != null) throw refusal('data', 'a key (use body)')
    init.method = method
    return create({
      responseType,
      buildURI: () => path as string,
      buildGet: () => query,
      // As in axios, `null` holds the body's place ahead of an init.
      buildBody: () => body ?? undefined,
    }).with(init)
  } catch (error) {
    // As a builder's failure, it reaches `safe` and `errorHandler`, and is not thrown at once.
    return create({ buildURI: () => Promise.reject(error) })
  }
}

/**
 * Gives a factory's calls the form `api.get(path, init)` and `api.post(path, body, init)`.
 *
 * @example
 * const api = createClient(createFactory({ base: '/api/' }))
 * const books = await api.get<Book[]>('books', { query: { page: 2 } })
 */
export const createClient = /* @__NO_SIDE_EFFECTS__ */ ((factory: Factory): unknown =>
  Object.fromEntries(
    ['GET', 'HEAD', 'DELETE', ...takesBody].map((method) => [
      method.toLowerCase(),
      Object.assign((...args: unknown[]) => endpointFor(factory, method, args)(...args), {
        safe: (...args: unknown[]) => endpointFor(factory, method, args).safe(...args),
      }),
    ]),
  )) as CreateClient

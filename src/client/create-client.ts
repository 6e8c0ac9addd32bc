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

const verbFor = (create: (options: AnyOptions) => Endpoint, method: string): unknown => {
  const hasBody = takesBody.includes(method)
  const initOf = (args: unknown[]): AnyInit => args[hasBody ? 2 : 1] ?? {}
  const options: AnyOptions = {
    request: { method },
    buildURI: (_, [path]) => path as string,
    buildGet: (_, args) => initOf(args).query,
    // As in axios, `null` holds the body's place ahead of an init.
    buildBody: (_, [, body]) => (hasBody ? body : null) ?? undefined,
  }
  // Most calls need no other, and to make one takes a tenth of a call's time.
  const usual = create(options)

  const endpointFor = (args: unknown[]): Endpoint => {
    try {
      const { responseType, params, data, ...init } = initOf(args)
      // These are axios's names. Fetch would ignore them.
      if (params != null) throw refusal('params', 'a key (use query)')
      if (data != null) throw refusal('data', 'a key (use body)')
      delete init.query
      const endpoint = responseType ? create({ ...options, responseType }) : usual
      return Object.keys(init).length ? endpoint.with({ ...init, method }) : endpoint
    } catch (error) {
      // As a builder's failure, it reaches `safe` and `errorHandler`, and is not thrown at once.
      return create({ buildURI: () => Promise.reject(error) })
    }
  }
  return Object.assign((...args: unknown[]) => endpointFor(args)(...args), {
    safe: (...args: unknown[]) => endpointFor(args).safe(...args),
  })
}

/**
 * Gives a factory's calls the form `api.get(path, init)` and `api.post(path, body, init)`.
 *
 * @example
 * const api = createClient(createFactory({ base: '/api/' }))
 * const books = await api.get<Book[]>('books', { query: { page: 2 } })
 */
export const createClient = /* @__NO_SIDE_EFFECTS__ */ ((
  endpoint: (options: AnyOptions) => Endpoint,
): unknown =>
  Object.fromEntries(
    ['GET', 'HEAD', 'DELETE', ...takesBody].map((method) => [
      method.toLowerCase(),
      verbFor(endpoint, method),
    ]),
  )) as CreateClient

// Code that builds on the types themselves: it wraps options, reads an init, or stands in for a part.
import { expectTypeOf } from 'expect-type'
import { applyDefaults, createFetcher, createRestFetcher, sse, withRetry } from 'thunkfetch'
import type {
  Builders,
  CallOptions,
  CreateFetcher,
  Defaults,
  DescriptorFetcher,
  Fetch,
  Fetcher,
  FetcherOptions,
  RequestOptions,
  ResponseReader,
  RestArgs,
  RestFetcher,
  RouteInit,
  SharedOptions,
} from 'thunkfetch'

interface User {
  name: string
}

export const logged = <TArgs, TResponse>(
  options: FetcherOptions<TArgs, TResponse>,
): FetcherOptions<TArgs, TResponse> => ({
  ...options,
  filterResponse: (data, ...rest) => options.filterResponse?.(data, ...rest) ?? data,
})

// Arguments that are annotated count.
createFetcher({ errorHandler: (error, args: [number]) => args })(1)
declare const anyBuilders: Builders<unknown[]>
createFetcher(anyBuilders)(1)
createFetcher({ buildURI: (...all: [unknown, unknown[]]) => String(all) })(1)
// error: Expected 0 arguments
createFetcher({ errorHandler: (error, args, resolve) => resolve(args) })(1)

// Fetchers pass through generic code, and are named by their two type arguments.
export const make = <TArgs extends unknown[]>(builders: Builders<TArgs>): Fetcher<TArgs, string> =>
  createFetcher({ ...builders, responseType: 'text' })
declare const quietly: <TArgs extends unknown[], TValue>(
  fetcher: Fetcher<TArgs, TValue>,
) => Fetcher<TArgs, TValue>
const nullable = createFetcher<[number], User>({ errorHandler: false })
export const named: Fetcher<[number], User | null> = nullable
expectTypeOf(await quietly(nullable)(1)).toEqualTypeOf<User | null>()
type ResultOf<TFetcher> = TFetcher extends Fetcher<never, infer TValue> ? TValue : never
expectTypeOf<ResultOf<typeof nullable>>().toEqualTypeOf<User | null>()
export const create: CreateFetcher = createFetcher
export const withShared: CreateFetcher = (own?: object) => createFetcher({ ...own }) as never
type Api = { args: ['a']; response: 1 } | { args: ['b', number]; response: 2 }
export const described: DescriptorFetcher<Api, null> = createFetcher<Api>({ errorHandler: false })

// Inits and options are extended, and handed on.
export interface OwnOptions extends SharedOptions {
  retries?: number
}
export const toInit = ({ headers, ...rest }: RequestOptions): RequestInit => ({
  ...rest,
  headers: headers as HeadersInit,
})
export const toCall = (init: RequestInit): CallOptions => init
export const ownWrapper =
  (inner: Fetch): Fetch =>
  (input, init) =>
    inner(input, { ...init, cache: 'no-store' })
export const wrappers: ((inner: Fetch) => Fetch)[] = [withRetry, ownWrapper]
export const global: typeof fetch = withRetry((input, init) => fetch(input, init))
declare const defaults: Defaults
applyDefaults(fetch, defaults)
export const events: ResponseReader = sse()

// A route's init is read as well as written.
interface Routes {
  'GET /users': { query?: { page?: number }; response: User[] }
  'GET /search': { query: { text: string }; response: User[] }
  'PUT /users/:id': { body: User; headers: { etag: string }; response: User }
}
const api: RestFetcher<Routes> = createRestFetcher<Routes>()
export const pageOf = (init: RouteInit<Routes, 'GET /users'>) => init.query?.page
export const textOf = (query: RouteInit<Routes, 'GET /search'>['query']): string => query.text
export const nameOf = (init: RouteInit<Routes, 'PUT /users/:id'>) =>
  init.body.name + init.headers.etag + init.params.id
export const otherHeader = (init: RouteInit<Routes, 'PUT /users/:id'>) =>
  init.headers.other satisfies string | number | boolean | undefined
export const plainHeaders = (init: RouteInit<Routes, 'GET /users'>): CallOptions => ({
  headers: init.headers,
})
export const list = (init: RouteInit<Routes, 'GET /users'>) => api('GET /users', init)
export const headersOf = ([, init]: RestArgs): CallOptions => ({ headers: init?.headers })
export const safeOnly: Pick<RestFetcher<Routes>, 'safe'> = api

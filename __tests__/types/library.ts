// A library whose exports leave each type to inference, so that its declarations must name ours.
import * as all from 'thunkfetch'

export interface User {
  name: string
}
export type One = { args: [user: User]; response: User; errors: { 422: string } }
export type Many = One | { args: ['all']; response: User[] }
export interface Routes {
  'GET /users/:id': { query?: { a: 1 }; headers?: { b: string }; response: User }
  'PUT /users': { body: User; errors: { 404: string } }
}
export interface Paths {
  '/users': { get: { responses: { 200: { content: { 'application/json': User } } } } }
}
declare const schema: all.StandardSchema<User>
const wrap =
  <A extends unknown[], R>(call: (...args: A) => R) =>
  (...args: A) =>
    call(...args)

// Each function, passed on whole and through a generic wrapper.
export const everything = { ...all }
export const wrapped = [
  wrap(all.createFetcher),
  wrap(all.createFactory),
  wrap(all.createFactory()),
  wrap(all.createRestFetcher),
  wrap(all.createSchemaFetcher),
  wrap(all.createSession),
  wrap(all.applyDefaults),
  wrap(all.withAuth),
  wrap(all.withProgress),
  wrap(all.withRateLimit),
  wrap(all.withRetry),
  wrap(all.withTimeout),
  wrap(all.xhrFetch),
  wrap(all.eventSource),
  wrap(all.ndjson),
  wrap(all.paginate),
  wrap(all.sse),
  wrap(all.formatQuery),
  wrap(all.uri),
  wrap(all.validate),
] as const

// Fetchers, their members and their results.
export const endpoint = all.createFactory({ errorHandler: false }).extend({})
export const short = endpoint<[id: number], User>()
export const one = endpoint<One>()
export const many = all.createFetcher<Many>()
export const api = all.createRestFetcher<Routes>()
export const untyped = all.createRestFetcher()
export const generated = all.createRestFetcher<all.FromOpenAPI<Paths>>()
export const checked = all.createSchemaFetcher({ 'PUT /': { body: schema, response: schema } })
export const members = [{ ...short }, { ...one }, { ...many }, { ...api }, { ...endpoint }] as const
export const forwarded = [
  wrap(one),
  wrap(many),
  wrap(many.safe),
  wrap(api),
  wrap(api.safe),
] as const
export const results = () =>
  [short.safe(1), many.safe('all'), generated('GET /users'), checked.safe('PUT /', null!)] as const
export const failure = () => one.safe({ name: '' }).then((result) => (result.ok ? null : result))
export const inits = (...args: Parameters<typeof api<'GET /users/:id'>>) => ({ ...args[1] })
export const { isSignedIn, ...session } = all.createSession({ renew() {} })

// Generic code that makes fetchers.
export const withBase = <A extends unknown[], R>(options: all.FetcherOptions<A, R>) =>
  [{ ...options }, all.createFetcher<A, R>(options)] as const
export const described = <T extends all.Descriptor>() => all.createFetcher<T>()
export const inferred = <A extends unknown[], T extends all.ResponseType>(
  buildURI: (request: all.RequestDraft, args: A) => string,
  responseType: T,
) => all.createFetcher({ buildURI, responseType })
export const fromSchemas = <T>(response: all.StandardSchema<T>) =>
  all.createSchemaFetcher({ 'GET /': { response } })
export const patient = <K extends keyof Routes>(route: K, init: all.RouteInit<Routes, K>) =>
  [api(route, init), api.safe(route, init)] as const
export const spread = (...all: [all.FactoryOptions, all.RestOptions, all.RetryOptions]) =>
  [{ ...all[0] }, { ...all[1] }, { ...all[2] }] as const
export const thrown = (error: all.FetcherError) => ({ ...error })
export const success = () => short.safe(1).then((result) => (result.ok ? result : null))
export const call = (options: all.CallOptions, route: all.RestArgs) =>
  [{ ...options }, { ...route[1] }] as const
export const anyRoute = <R, K extends keyof R>(client: all.RestFetcher<R>, route: K) =>
  wrap(client<K>).bind(null, route as never)
export const anyBuilder = <F extends (request: unknown, args: [1]) => string>(buildURI: F) =>
  all.createFetcher({ buildURI })
export const context = (...args: Parameters<all.ResponseReader>) => [args[2], { ...args[2] }]
export const readers = (pages: all.PaginateOptions<1, 2>, query: all.FormatQueryOptions) =>
  [{ ...pages }, { ...query }] as const

export const client = all.createClient(endpoint)
export const verbs = [
  { ...client },
  client.get.safe,
  wrap(client.post),
  wrap(all.createClient),
] as const

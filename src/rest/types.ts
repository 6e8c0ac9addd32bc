import type { SafeResult } from '../fetcher/result.js'
import type {
  CallOptions,
  Configurable,
  Decoded,
  FetcherOptions,
  ResponseReader,
  ResponseType,
} from '../fetcher/types.js'
import type { ParamNames } from '../http/params.js'
import type { Query } from '../http/types.js'
import type { PathValue } from '../http/uri.js'

/** The routes of an API that has no types: any `'METHOD /path'`, with an `unknown` result. */
export interface AnyRoutes {
  [route: `${Uppercase<string>} ${string}`]: { query?: Query; body?: unknown; response: unknown }
}

/** The keys of the second argument that are the same for every route. */
export interface RouteOptions<TType = ResponseType> extends Omit<
  CallOptions,
  'body' | 'method' | 'headers'
> {
  /** How this call's body is read. The result's type follows it. */
  responseType?: TType | ResponseReader<never> | undefined
}

/** A call's arguments, as `filterResponse` and `errorHandler` get them. */
export type RestArgs = [
  route: string,
  init?: RouteOptions &
    Pick<CallOptions, 'headers'> & {
      params?: Record<string, unknown>
      query?: Query
      body?: unknown
    },
]

/** The options of `createFetcher`, less the builders. */
export type RestOptions<TNullable extends false = never> = Omit<
  FetcherOptions<RestArgs, unknown, unknown, TNullable>,
  'buildURI' | 'buildGet' | 'buildBody'
>

/** A field of a route's definition, or `TElse` where it has none. */
type FieldOf<TDefinition, TKey, TElse> = TKey extends keyof TDefinition
  ? [TDefinition[TKey]] extends [undefined]
    ? TElse
    : TDefinition[TKey]
  : TElse

type ParamsInit<TNames extends string, TDeclared> = [TNames] extends [never]
  ? { params?: never }
  : { params: { [TName in TNames]: FieldOf<TDeclared, TName, PathValue> } }

type DeclaredInit<TDefinition, TKey extends string> = TKey extends keyof TDefinition
  ? undefined extends TDefinition[TKey]
    ? { [_ in TKey]?: TDefinition[TKey] }
    : // The first half makes the message for a missing key short.
      Record<TKey, unknown> & { [_ in TKey]: TDefinition[TKey] }
  : { [_ in TKey]?: never }

type WithOtherHeaders<THeaders> = THeaders & Record<string, string | number | boolean | undefined>

type DeclaredHeaders<THeaders> = [THeaders] extends [never]
  ? Pick<CallOptions, 'headers'>
  : undefined extends THeaders
    ? { headers?: WithOtherHeaders<THeaders> | Headers | undefined }
    : { headers: WithOtherHeaders<THeaders> }

type InitOf<TRoute, TDefinition, TType> = ParamsInit<
  TRoute extends `${string} ${infer TPath}` ? ParamNames<TPath> : never,
  FieldOf<TDefinition, 'params', unknown>
> &
  DeclaredInit<TDefinition, 'query'> &
  DeclaredInit<TDefinition, 'body'> &
  DeclaredHeaders<FieldOf<TDefinition, 'headers', never>> &
  RouteOptions<TType>

/** The second argument of a call to one route. */
export type RouteInit<TRoutes, TRoute extends keyof TRoutes, TType = 'json'> = InitOf<
  TRoute,
  TRoutes[TRoute],
  TType
>

// Only the route that was written is looked up, also when it is mistyped: to resolve every route
// of a large API is slow, and fails with "union type that is too complex".
type Route<TRoutes, TRoute> = TRoute extends keyof TRoutes ? TRoute : keyof TRoutes
type DefinitionOf<TRoutes, TRoute> = TRoute extends keyof TRoutes ? TRoutes[TRoute] : never

// The `infer` hides the lookup from the compiler, which would try it on all routes in advance.
type RouteArgs<TRoutes, TRoute, TType> = TRoute extends unknown
  ? [DefinitionOf<TRoutes, TRoute>] extends [infer TDefinition]
    ? [TDefinition] extends [never]
      ? [init?: RouteOptions<TType> & Record<string, unknown>]
      : Record<never, never> extends InitOf<TRoute, TDefinition, 'json'>
        ? [init?: InitOf<TRoute, TDefinition, TType>]
        : [init: InitOf<TRoute, TDefinition, TType>]
    : never
  : never

type ResponseOf<TRoutes, TRoute> = TRoute extends keyof TRoutes
  ? 'response' extends keyof TRoutes[TRoute]
    ? TRoutes[TRoute]['response']
    : unknown
  : never
type ErrorsOf<TRoutes, TRoute> = TRoute extends keyof TRoutes
  ? FieldOf<TRoutes[TRoute], 'errors', unknown>
  : unknown

/** Calls a route of `TRoutes`. The second argument may be left out when nothing in it is required. */
export interface RestFetcher<TRoutes, TFailure = never> extends Configurable {
  <TRoute extends string, TType extends ResponseType = 'json'>(
    route: Route<TRoutes, TRoute>,
    ...init: RouteArgs<TRoutes, TRoute, TType>
  ): Promise<Decoded<TType, ResponseOf<TRoutes, TRoute>> | TFailure>

  /**
   * The same call, but it never rejects and it bypasses `errorHandler`. Check `ok`, then `status`,
   * and `data` has the type that the route lists for it.
   */
  safe<TRoute extends string, TType extends ResponseType = 'json'>(
    route: Route<TRoutes, TRoute>,
    ...init: RouteArgs<TRoutes, TRoute, TType>
  ): Promise<SafeResult<Decoded<TType, ResponseOf<TRoutes, TRoute>>, ErrorsOf<TRoutes, TRoute>>>
}

/** The forms of `createRestFetcher`. */
export interface CreateRestFetcher {
  /** Makes a function that calls the routes of `TRoutes`. */
  <TRoutes = AnyRoutes>(options?: RestOptions): RestFetcher<TRoutes>
  /** Makes a function that calls the routes of `TRoutes`; a failed call resolves to `null`. */
  <TRoutes = AnyRoutes>(options: RestOptions<false>): RestFetcher<TRoutes, null>
}

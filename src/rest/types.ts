import type { SafeResult } from '../fetcher/result.js'
import type {
  CallOptions,
  Configurable,
  Decoded,
  FetcherOptions,
  ResponseType,
} from '../fetcher/types.js'
import type { Query } from '../http/types.js'
import type { FieldOf, InitFor, CallInit, RouteOptions } from './init.js'

/** The routes of an API that has no types: any `'METHOD /path'`, with an `unknown` result. */
export interface AnyRoutes {
  [route: `${Uppercase<string>} ${string}`]: { query?: Query; body?: unknown; response: unknown }
}

/** The second argument of any route. */
export interface EncodeInit extends RouteOptions, Pick<CallOptions, 'headers'> {
  params?: Record<string, unknown> | undefined
  query?: Query
  body?: unknown
}

/** Gives the second argument to use, from the caller's values before they are encoded. */
export type Encode = (route: string, init: EncodeInit) => EncodeInit

/** A call's arguments, as `filterResponse` and `errorHandler` get them. */
export type RestArgs = [route: string, init?: EncodeInit]

/** A method's type, as that lets a filter say which body it expects, such as an envelope. */
type RouteFilter = {
  filter(data: unknown, args: RestArgs, response: Response): unknown
}['filter']

/** The options of `createFetcher`, with `encode` in place of the builders. */
export interface RestOptions<TNullable extends false = never> extends Omit<
  FetcherOptions<RestArgs, unknown, unknown, TNullable>,
  'buildURI' | 'buildGet' | 'buildBody' | 'filterResponse'
> {
  /** Replaces the decoded value of every route, whatever its response type, and even if it is empty. */
  filterResponse?: RouteFilter | undefined
  /** Rewrites each call's second argument. `thunkfetch openapi` writes one from a document. */
  encode?: Encode | undefined
}

// The next two do not distribute over a union, which is what lets generic code pass them a route.

/** The first argument: the route that was written, or else the routes that it could be. */
export type Route<TRoutes, TRoute> = [TRoute] extends [keyof TRoutes] ? TRoute : keyof TRoutes

/** The second argument, which may be left out when nothing in it is required. */
export type RouteArgs<TRoutes, TRoute, TType = 'json', TPreset extends string = never> =
  Record<never, never> extends InitFor<TRoutes, TRoute, TPreset>
    ? [init?: CallInit<TRoutes, TRoute, TType, TPreset>]
    : [init: CallInit<TRoutes, TRoute, TType, TPreset>]

/** What a route answers. */
export type RouteResponse<TRoutes, TRoute> = TRoute extends keyof TRoutes
  ? 'response' extends keyof TRoutes[TRoute]
    ? TRoutes[TRoute]['response']
    : unknown
  : never

/** The error bodies that a route lists. */
export type RouteErrors<TRoutes, TRoute> = TRoute extends keyof TRoutes
  ? FieldOf<TRoutes[TRoute], 'errors', unknown>
  : unknown

/** Calls a route of `TRoutes`. It is also the type of a function that forwards such calls. */
export type RouteCall<TRoutes, TFailure = never, TPreset extends string = never> = <
  TRoute extends PropertyKey,
  TType extends ResponseType = 'json',
>(
  route: Route<TRoutes, TRoute>,
  ...init: RouteArgs<TRoutes, TRoute, TType, TPreset>
) => Promise<Decoded<TType, RouteResponse<TRoutes, TRoute>> | TFailure>

/** The `safe` of a {@link RestFetcher}. */
export type SafeRouteCall<TRoutes, TPreset extends string = never> = <
  TRoute extends PropertyKey,
  TType extends ResponseType = 'json',
>(
  route: Route<TRoutes, TRoute>,
  ...init: RouteArgs<TRoutes, TRoute, TType, TPreset>
) => Promise<
  SafeResult<Decoded<TType, RouteResponse<TRoutes, TRoute>>, RouteErrors<TRoutes, TRoute>>
>

/** Calls a route of `TRoutes`. `TPreset` names the headers that the client sets for every call. */
export interface RestFetcher<TRoutes, TFailure = never, TPreset extends string = never>
  extends RouteCall<TRoutes, TFailure, TPreset>, Configurable {
  /**
   * The same call, but it never rejects and it skips `errorHandler`. Check `ok`, then `status`,
   * and `data` has the type that the route lists for it.
   */
  safe: SafeRouteCall<TRoutes, TPreset>
}

/** The forms of `createRestFetcher`. No call has to give the headers that `TPreset` names. */
export interface CreateRestFetcher {
  /** Makes a function that calls the routes of `TRoutes`. */
  <TRoutes = AnyRoutes, TPreset extends string = never>(
    options?: RestOptions,
  ): RestFetcher<TRoutes, never, TPreset>
  /** Makes a function that calls the routes of `TRoutes`; a failed call resolves to `null`. */
  <TRoutes = AnyRoutes, TPreset extends string = never>(
    options: RestOptions<false>,
  ): RestFetcher<TRoutes, null, TPreset>
}

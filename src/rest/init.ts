import type { CallOptions, PageTypes, ResponseReader, ResponseType } from '../fetcher/types.js'
import type { HeadersInput } from '../http/types.js'
import type { ParamNames } from '../http/url/params.js'
import type { PathValue } from '../http/url/segment.js'

type ItemOf<TPage> = TPage extends readonly (infer TItem)[] ? TItem : unknown

/** The keys of the second argument that are the same for every route. */
export interface RouteOptions<TType = ResponseType, TPage = unknown[]> extends Omit<
  CallOptions,
  'body' | 'method' | 'headers'
> {
  /** How this call's body is read. The result's type follows it. */
  responseType?: TType | (ResponseReader<never> & PageTypes<ItemOf<TPage>, TPage>) | undefined
}

/** A string or `URLSearchParams`. Only two members are named, or `size` would pass as a key. */
export type EncodedQuery = string | Pick<URLSearchParams, 'append' | 'getAll'>

/** A header of a route. A list is joined by commas, and `null` or `undefined` sends none. */
export type HeaderValue =
  string | number | boolean | readonly (string | number | boolean)[] | null | undefined

/** The forms that a call takes beside those that its route declares. */
export interface OtherForms {
  query: EncodedQuery
  /** The value of a header that the route does not name. */
  header: HeaderValue
  /** The headers of a route that names none. */
  headers: Readonly<Record<string, HeaderValue>>
}

/** A field of a route's definition, or `TElse` where it has none. */
export type FieldOf<TDefinition, TKey, TElse> = TKey extends keyof TDefinition
  ? [TDefinition[TKey]] extends [undefined]
    ? TElse
    : TDefinition[TKey]
  : TElse

type ParamsInit<TNames extends string, TDeclared> = [TNames] extends [never]
  ? { params?: never }
  : { params: { [TName in TNames]: FieldOf<TDeclared, TName, PathValue> } }

/** A part that the route may declare. If it does, a `TEncoded` may take its place. */
type DeclaredInit<TDefinition, TKey extends string, TEncoded> = TKey extends keyof TDefinition
  ? undefined extends TDefinition[TKey]
    ? {
        [_ in TKey]?:
          TDefinition[TKey] | ([TDefinition[TKey]] extends [undefined] ? never : TEncoded)
      }
    : // The first half makes the message for a missing key short.
      Record<TKey, unknown> & { [_ in TKey]: TDefinition[TKey] | TEncoded }
  : { [_ in TKey]?: never }

type NamesAmong<THeaders, TNames extends string> = keyof {
  [
    TName in keyof THeaders as Lowercase<TName & string> extends Lowercase<TNames> ? TName : never
  ]: 0
} &
  keyof THeaders

/** One object type, which an error message shows at half the length of an intersection. */
type Merged<TParts> = { [TKey in keyof TParts]: TParts[TKey] } & {}

/** The headers of a route, with those that the client sets made optional. */
type LessPreset<THeaders, TPreset extends string> = [TPreset] extends [never]
  ? THeaders
  : Merged<
      Omit<THeaders, NamesAmong<THeaders, TPreset>> &
        Partial<Pick<THeaders, NamesAmong<THeaders, TPreset>>>
    >

/** Where a call may give `null` for a header, it may for one that the route calls optional. */
type OrNull<THeaders, TValue> = {
  [TName in keyof THeaders]:
    THeaders[TName] | (undefined extends THeaders[TName] ? TValue & null : never)
}

type WithOthers<THeaders, TValue> = OrNull<THeaders, TValue> &
  Record<string, string | number | boolean | undefined | TValue | THeaders[keyof THeaders]>

type HeadersInit<THeaders, TPreset extends string, TForms extends OtherForms> = [THeaders] extends [
  never,
]
  ? { headers?: HeadersInput | TForms['headers'] | undefined }
  : LessPreset<NonNullable<THeaders>, TPreset> extends infer TLeft
    ? true extends (
        undefined extends THeaders ? true : Record<never, never> extends TLeft ? true : false
      )
      ? { headers?: WithOthers<TLeft, TForms['header']> | Headers | undefined }
      : { headers: WithOthers<TLeft, TForms['header']> }
    : never

type InitOf<TRoute, TDefinition, TPreset extends string, TForms extends OtherForms> = ParamsInit<
  TRoute extends `${string} ${infer TPath}` ? ParamNames<TPath> : never,
  FieldOf<TDefinition, 'params', unknown>
> &
  // A schema can check only a record.
  DeclaredInit<
    TDefinition,
    'query',
    'isChecked' extends keyof TDefinition ? never : TForms['query']
  > &
  DeclaredInit<TDefinition, 'body', never> &
  HeadersInit<FieldOf<TDefinition, 'headers', never>, TPreset, TForms>

type DefinitionOf<TRoutes, TRoute> = TRoute extends keyof TRoutes ? TRoutes[TRoute] : never

/**
 * The keys of the second argument that depend on the route. Only the route that was written is
 * looked up, also when it is mistyped: to resolve every route of a large API is slow, and fails with
 * "union type that is too complex".
 */
export type InitFor<
  TRoutes,
  TRoute,
  TPreset extends string = never,
  TForms extends OtherForms = OtherForms,
> = TRoute extends unknown
  ? // The `infer` hides the lookup from the compiler, which would try it on all routes in advance.
    [DefinitionOf<TRoutes, TRoute>] extends [infer TDefinition]
    ? [TDefinition] extends [never]
      ? Record<string, unknown>
      : InitOf<TRoute, TDefinition, TPreset, TForms>
    : never
  : never

/** What `paginate` reads from a route. An empty page reaches none of its functions. */
type PageOf<TRoutes, TRoute> = [DefinitionOf<TRoutes, TRoute>] extends [infer TDefinition]
  ? FieldOf<
      TDefinition,
      'uncheckedResponse',
      FieldOf<TDefinition, 'response', unknown>
    > extends infer TPage
    ? unknown extends TPage
      ? unknown[]
      : Exclude<TPage, undefined>
    : never
  : never

/** The second argument of one route, as it is declared. `TPreset` names the client's own headers. */
export type RouteInit<TRoutes, TRoute, TType = 'json', TPreset extends string = never> = InitFor<
  TRoutes,
  TRoute,
  TPreset,
  never
> &
  RouteOptions<TType>

/**
 * What a call accepts: a {@link RouteInit}, or one in {@link OtherForms}. `RouteInit` stays narrow
 * so that code can read its `query`.
 */
export type CallInit<TRoutes, TRoute, TType = 'json', TPreset extends string = never> = InitFor<
  TRoutes,
  TRoute,
  TPreset
> &
  RouteOptions<TType, PageOf<TRoutes, TRoute>>

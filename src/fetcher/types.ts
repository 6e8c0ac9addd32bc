import type { FetchLike, HeadersInput, Query, RequestOptions } from '../http/types.js'
import type { Hooks } from './hook-types.js'
import type { SafeResult, Success } from './result.js'

/** A value, or a promise of it. */
export type Awaitable<TValue> = TValue | PromiseLike<TValue>

/** The call's own copy of `request`, which a builder may change. */
export interface RequestDraft extends Omit<RequestOptions, 'headers'> {
  /** A plain record with lower-case names. Any form of headers may be assigned to it. */
  get headers(): Record<string, string | undefined>
  set headers(headers: HeadersInput | undefined)
  /** It has no text: to put it into a path, in place of an argument, is a `TypeError`. */
  readonly [Symbol.toPrimitive]?: (() => never) | undefined
}

/** An object that is not a {@link RequestDraft}, whole or spread. The last member admits literals. */
export type NotRequest =
  | (object & ({ [Symbol.toPrimitive]?: never } | { headers?: undefined }))
  | { [key: string]: unknown; [Symbol.toPrimitive]?: never }

/** `DocumentFragment`, or `never` in a project that has no DOM types. */
export type DOMFragment = typeof globalThis extends {
  DocumentFragment: { prototype: infer TFragment }
}
  ? TFragment
  : never

/** What each named response type gives. */
export interface DecodedByName<TJSON = unknown> {
  json: TJSON
  text: string
  dom: DOMFragment
  blob: Blob
}

/** A response type of your own. `init` is the call's, and `context` can make further requests. */
export type ResponseReader<TValue = unknown> = (
  response: Response,
  init: RequestInit,
  context: CallContext,
) => Awaitable<TValue>

/** Lets `paginate` infer its types from the call that it is written in. */
export interface PageTypes<TItem, TPage> {
  /** It is never set. With `object`, readers of different pages stay assignable to each other. */
  readonly '~types'?: [item: TItem, page: TPage] | object
}

/** Maps a decoded value to the call's result. Its third argument is the response, for headers. */
export type ResponseFilter<TRaw, TArgs, TResponse> = (
  data: TRaw,
  args: TArgs,
  response: Response,
) => Awaitable<TResponse>

/** The third argument of a response type. */
export interface CallContext {
  /** The URL that the request was sent to. */
  url: string
  /**
   * Sends the request again, to a `url` on the same origin and with `overrides` laid over its init. It goes through
   * the fetcher's `fetch`, `timeout` and `isResponseOK`, and rejects as the first would have.
   */
  send<TType extends ResponseType = 'json'>(
    url: string,
    overrides?: RequestOptions & { responseType?: TType | ResponseReader<never> | undefined },
  ): Promise<Success<Decoded<TType>>>
}

/** How a body is read: by name, or by a function. */
export type ResponseType<TValue = unknown> = keyof DecodedByName | ResponseReader<TValue>

/** The value that a response type gives. */
export type Decoded<TType, TJSON = unknown> = TType extends keyof DecodedByName
  ? DecodedByName<TJSON>[TType]
  : TType extends (...args: never) => infer TValue
    ? Awaited<TValue>
    : TJSON

/** Settles a failed call, now or later. If it throws or its promise rejects, the call rejects. */
export type ErrorHandler<TArgs, TResponse> = (
  error: unknown,
  args: TArgs,
  resolve: (value: Awaitable<TResponse>) => void,
  reject: (reason?: unknown) => void,
) => unknown

/** The options that depend on no type argument, for sharing between fetchers. */
export interface SharedOptions {
  /** The URL that every path goes under, absolute or relative. */
  base?: string | URL | undefined
  /** The `RequestInit` that each call starts from. Keys unknown to thunkfetch reach fetch too. */
  request?: RequestOptions | undefined
  /** Whether a response is a success. Default: `response.ok`. To read the body, clone it. */
  isResponseOK?: ((response: Response) => Awaitable<boolean>) | undefined
  /** The function to send with. Default: the global `fetch`, looked up at each call. */
  fetch?: FetchLike | undefined
  /** The most milliseconds from the call to its decoded result, retries included. Default: none. */
  timeout?: number | undefined
}

/** The functions that turn a call's arguments into a request, in the order they run. */
export interface Builders<TArgs> {
  /** Gives the path under `base`, or `''` for the base itself. Put values into it with the `uri` tag. */
  buildURI?: ((request: RequestDraft, args: TArgs) => Awaitable<string>) | undefined
  /** Gives the query: a record, a string, `URLSearchParams`, entries, or nothing. */
  buildGet?:
    | ((
        request: RequestDraft,
        args: TArgs,
      ) => Awaitable<Exclude<Query, object> | NotRequest | void>)
    | undefined
  /** Gives the body, or `undefined` for none. What fetch cannot send as it is goes as JSON. */
  buildBody?: ((request: RequestDraft, args: TArgs) => unknown) | undefined
}

/**
 * The options of `createFetcher`. `TNullable` is `false` where `errorHandler` may be, and
 * `TUnfiltered` where `filterResponse` and the hooks may be, which is on a factory's endpoint.
 */
export interface FetcherOptions<
  TArgs = readonly unknown[],
  TResponse = unknown,
  TRaw = TResponse,
  TNullable extends false = never,
  TUnfiltered extends false = never,
>
  extends SharedOptions, Builders<TArgs>, Hooks<TArgs, TUnfiltered> {
  /** How the body is read: `'json'` (default), `'text'`, `'dom'`, `'blob'`, or a function. */
  responseType?: ResponseType<TRaw> | undefined
  /** Replaces the decoded value. What it throws is the call's error, unwrapped. */
  filterResponse?: ResponseFilter<TRaw, TArgs, TResponse> | TUnfiltered | undefined
  /** Settles every failed call. `false` resolves each of them to `null`. */
  errorHandler?: ErrorHandler<TArgs, TResponse> | TNullable | undefined
}

/** {@link FetcherOptions}, in a shape that the compiler can infer the result from. */
export interface InferredOptions<
  TType,
  TArgs,
  TResponse,
  TJSON = unknown,
  TUnfiltered extends false = never,
>
  extends SharedOptions, Builders<TArgs>, Hooks<TArgs, TUnfiltered> {
  /** How the body is read: `'json'` (default), `'text'`, `'dom'`, `'blob'`, or a function. */
  responseType?: TType | ResponseReader<never> | undefined
  /** Replaces the decoded value. What it throws is the call's error, unwrapped. */
  filterResponse?: ResponseFilter<Decoded<TType, TJSON>, TArgs, TResponse> | TUnfiltered | undefined
  /** Settles every failed call. `false` resolves each of them to `null`. */
  errorHandler?: ErrorHandler<TArgs, NoInfer<TResponse>> | false | undefined
}

/** What `.with` lays over a fetcher's defaults. */
export interface CallOptions
  extends RequestOptions, Pick<SharedOptions, 'base' | 'fetch' | 'timeout'> {
  /** `false` skips every `onError`. A failed call still fails. */
  onError?: false | undefined
}

/** The part that every fetcher has, whatever its arguments. */
export interface Configurable<TInit = CallOptions> {
  /**
   * Gives a fetcher of the same type with `init` laid over its defaults. This one is unchanged.
   *
   * @example
   * await fetchUser.with({ signal, timeout: 60_000 })(12)
   */
  with(init: TInit): this
}

/** A preconfigured call. It never throws synchronously. `TData` is the result of a success. */
export interface Fetcher<
  TArgs extends readonly unknown[],
  TResponse,
  TData = TResponse,
  TInit = CallOptions,
> extends Configurable<TInit> {
  (...args: TArgs): Promise<TResponse>
  /** The same call, but it never rejects and it skips `errorHandler`. Check `ok`, then `status`. */
  safe: (...args: TArgs) => Promise<SafeResult<TData, unknown>>
}

/** A factory keeps its own hook and an endpoint's as a list. */
type HookOrList<
  TName extends keyof Hooks<never>,
  THook = Exclude<Hooks<unknown[]>[TName], false | undefined>,
> = THook | THook[] | false | undefined

/** The options as the run time sees them, whichever form typed them. */
export interface AnyOptions extends Omit<
  FetcherOptions<unknown[], unknown, unknown, false, false>,
  keyof Hooks<never>
> {
  onRequest?: HookOrList<'onRequest'>
  onError?: HookOrList<'onError'>
}

import type { RequestOptions } from '../http/types.js'
import type { Descriptor, DescriptorCall, IfOneDescriptor } from '../fetcher/descriptors.js'
import type { AsWritten, FailureOf, InferredArgs } from '../fetcher/signatures.js'
import type {
  Awaitable,
  Builders,
  CallOptions,
  Decoded,
  DecodedByName,
  FetcherOptions as EndpointOptions,
  InferredOptions as InferredEndpointOptions,
  NotRequest,
  RequestDraft,
  SharedOptions,
} from '../fetcher/types.js'

/** A value of a flat query. `undefined` and `null` are left out. */
export type QueryValue = string | number | bigint | boolean | null | undefined

/** A query with no nesting: a record of values and lists, a string, `URLSearchParams` or entries. */
export type FlatQuery =
  | string
  | null
  | undefined
  | Readonly<Record<string, QueryValue | readonly QueryValue[]>>
  | Iterable<readonly QueryValue[]>

/** Any body but a stream, or the builder's own request. */
export type FlatBody =
  | QueryValue
  | void
  | (NotRequest & { getReader?: never; then?: never; [Symbol.asyncIterator]?: never })
  | {
      [key: string]: unknown
      getReader?: never
      [Symbol.asyncIterator]?: never
      [Symbol.toPrimitive]?: never
    }

type IsFile<TValue> = 0 extends 1 & TValue ? never : TValue extends Blob ? true : never
type HasFiles<TValue> = TValue extends Iterable<infer TItem> ? IsFile<TItem> : IsFile<TValue>
type HasFileField<TValue> = TValue extends unknown
  ? { [TKey in keyof TValue & string]: HasFiles<TValue[TKey]> }[keyof TValue & string]
  : never

type WithoutFiles<TValue> = TValue extends unknown
  ? [HasFiles<TValue> | HasFileField<TValue>] extends [never]
    ? TValue
    : never
  : never

/** A value that is no file, and no list of files. */
export type NoFile =
  QueryValue | (object & { arrayBuffer?: never; [Symbol.iterator]?: never }) | readonly NoFile[]

/** A body with no file in a field. No interface fits, as one may have more fields than it shows. */
export type BodyBesideFiles =
  | QueryValue
  | void
  | Blob
  | FormData
  | ArrayBuffer
  | ArrayBufferView
  | URLSearchParams
  | { toJSON(): unknown }
  | readonly NoFile[]
  | Readonly<Record<string, NoFile>>

/**
 * What `buildBody` may give. Only the arguments can show the compiler that there is a file. With
 * each branch in an object, either will do for arguments that are generic.
 */
export type BodyFor<TArgs, TEach = TArgs[number & keyof TArgs]> = ([
  HasFiles<TEach> | HasFileField<TEach>,
] extends [never]
  ? { body: FlatBody }
  : { body: BodyBesideFiles | (WithoutFiles<TEach> & FlatBody) })['body']

/** Options that have no stream as their `body`. The last member lets any `RequestInit` pass. */
export type WithoutStream<TOptions> =
  | (Omit<TOptions, 'body'> & {
      body?: Exclude<RequestInit['body'], { getReader: unknown } | AsyncIterable<unknown>>
    })
  | Omit<TOptions, 'body'>

/** The four response types. */
export type ResponseType = keyof DecodedByName

/** The options whose types do not depend on the result. */
export interface RequestBuilders<TArgs>
  extends Omit<SharedOptions, 'timeout' | 'request'>, Pick<Builders<TArgs>, 'buildURI'> {
  /** The `RequestInit` that each call starts from. */
  request?: WithoutStream<RequestOptions> | undefined
  /** Gives the query. */
  buildGet?: ((request: RequestDraft, args: TArgs) => Awaitable<FlatQuery | void>) | undefined
  /** Gives the body, or `undefined` for none. What fetch cannot send as it is goes as JSON. */
  buildBody?: ((request: RequestDraft, args: TArgs) => Awaitable<BodyFor<TArgs>>) | undefined
}

/** What the options of mini's factory and endpoints must fit, beside those of the main entry. */
export interface Limits extends Pick<RequestBuilders<never>, 'request' | 'buildGet'> {
  /** It is never set. An endpoint puts its arguments here. */
  '~args'?: unknown
  /** It is never set. It is what an endpoint's `with` takes. */
  '~with'?: WithoutStream<CallOptions>
  buildBody?:
    | ((request: RequestDraft, args: never) => Awaitable<BodyFor<NonNullable<this['~args']>>>)
    | undefined
  responseType?: ResponseType | undefined
}

/** The options of `createFetcher`. `TNullable` is `false` where `errorHandler` may be. */
export interface FetcherOptions<
  TArgs = readonly unknown[],
  TResponse = unknown,
  TRaw = TResponse,
  TNullable extends false = never,
>
  extends
    RequestBuilders<TArgs>,
    Pick<EndpointOptions<TArgs, TResponse, TRaw, TNullable>, 'filterResponse' | 'errorHandler'> {
  /** How the body is read: `'json'` (default), `'text'`, `'dom'` or `'blob'`. */
  responseType?: ResponseType | undefined
}

/** {@link FetcherOptions}, in a shape that the compiler can infer the result from. */
export interface InferredOptions<TType, TArgs, TResponse>
  extends
    RequestBuilders<TArgs>,
    Pick<InferredEndpointOptions<TType, TArgs, TResponse>, 'filterResponse' | 'errorHandler'> {
  /** How the body is read: `'json'` (default), `'text'`, `'dom'` or `'blob'`. */
  responseType?: TType | undefined
}

/** A preconfigured call. It never throws synchronously. */
export type Fetcher<TArgs extends readonly unknown[], TResponse> = (
  ...args: TArgs
) => Promise<TResponse>

/** The forms of `createFetcher`, which are those of the main entry. */
export interface CreateFetcher {
  /** Infers the arguments from a builder, and the result from `filterResponse` or `responseType`. */
  <
    TType extends ResponseType = 'json',
    TArgs extends readonly unknown[] = unknown[],
    TResponse = Decoded<TType>,
    THandler = unknown,
    TURI = unknown,
    TQuery = unknown,
    TBody = unknown,
    TFilter = unknown,
  >(
    options?: InferredOptions<TType, TArgs, TResponse> &
      AsWritten<THandler, TURI, TQuery, TBody, TFilter>,
  ): Fetcher<InferredArgs<TArgs, TURI, TQuery, TBody, TFilter>, TResponse | FailureOf<THandler>>

  /** Makes `(...args: TArgs) => Promise<TResponse>`. `filterResponse` is given a `TRaw`. */
  <TArgs extends readonly unknown[], TResponse = unknown, TRaw = TResponse>(
    options?: FetcherOptions<TArgs, TResponse, TRaw>,
  ): Fetcher<TArgs, TResponse>

  /** Makes `(...args: TArgs) => Promise<TResponse | null>`: a failed call resolves to `null`. */
  <TArgs extends readonly unknown[], TResponse = unknown, TRaw = TResponse>(
    options: FetcherOptions<TArgs, TResponse, TRaw, false>,
  ): Fetcher<TArgs, TResponse | null>

  /** Takes a union of `{ args, response }`, and gives each call its own descriptor's response. */
  <TApi extends Descriptor, TRaw = TApi['response']>(
    options?: FetcherOptions<TApi['args'], TApi['response'], TRaw>,
  ): DescriptorCall<TApi> & IfOneDescriptor<TApi, object>

  /** Takes a union of `{ args, response }`; a failed call resolves to `null`. */
  <TApi extends Descriptor, TRaw = TApi['response']>(
    options: FetcherOptions<TApi['args'], TApi['response'], TRaw, false>,
  ): DescriptorCall<TApi, null> & IfOneDescriptor<TApi, object>
}

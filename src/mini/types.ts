import type { Descriptor, DescriptorCall, IfOneDescriptor } from '../fetcher/descriptors.js'
import type { AsWritten, FailureOf, InferredArgs } from '../fetcher/signatures.js'
import type {
  Awaitable,
  Builders,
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

/** The four response types. */
export type ResponseType = keyof DecodedByName

/** The options whose types do not depend on the result. */
export interface RequestBuilders<TArgs>
  extends Omit<SharedOptions, 'timeout'>, Pick<Builders<TArgs>, 'buildURI'> {
  /** Gives the query. */
  buildGet?: ((request: RequestDraft, args: TArgs) => Awaitable<FlatQuery | void>) | undefined
  /** Gives the body, or `undefined` for none. What fetch cannot send as it is goes as JSON. */
  buildBody?: ((request: RequestDraft, args: TArgs) => Awaitable<FlatBody>) | undefined
}

/** What the options of mini's factory and endpoints must fit, beside those of the main entry. */
export interface Limits extends Pick<RequestBuilders<never>, 'buildGet' | 'buildBody'> {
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

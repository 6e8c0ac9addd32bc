import type { Hooks } from './hook-types.js'
import type { CreateFetcher, FailureOf, FilteredOrWhole, Limited } from './signatures.js'
import type {
  ErrorHandler,
  ResponseFilter,
  ResponseReader,
  ResponseType,
  SharedOptions,
} from './types.js'

/** The options of `createFetcher`, less the builders. */
export interface FactoryOptions<
  TType = ResponseType,
  TRaw = unknown,
  TJSON = unknown,
  THandler = unknown,
  TUnfiltered extends false = never,
>
  extends SharedOptions, Hooks<unknown[], TUnfiltered> {
  /** How a body is read, unless the endpoint says otherwise. */
  responseType?: TType | ResponseReader<never> | undefined
  /** Opens each JSON body that is not empty, ahead of the endpoint's own `filterResponse`. `false` drops the one so far. */
  filterResponse?: ResponseFilter<TRaw, unknown[], TJSON> | TUnfiltered | undefined
  /** Settles every failed call. `false` resolves each of them to `null`. */
  errorHandler?: (THandler & (ErrorHandler<unknown[], unknown> | false)) | undefined
}

/** A `createFetcher` with shared options. The type arguments are those of {@link CreateFetcher}. */
export interface Factory<
  TFailure = never,
  TType extends ResponseType = 'json',
  TJSON = unknown,
  TLimits = unknown,
> extends CreateFetcher<TFailure, TType, TJSON, false, TLimits> {
  /** Gives a factory with `more` laid over this one's options, as an endpoint's would be. */
  extend: CreateFactory<TFailure, TType, TJSON, TLimits>
}

/** Makes a {@link Factory}. The type arguments say what it inherits. */
export type CreateFactory<
  TFailure = never,
  TSharedType extends ResponseType = 'json',
  TSharedJSON = unknown,
  TLimits = unknown,
> = <
  TType extends ResponseType = TSharedType,
  TRaw = TSharedJSON,
  TJSON = TSharedJSON,
  THandler = unknown,
  TFilter = unknown,
>(
  shared?: Limited<
    FactoryOptions<TType, TRaw, TJSON, THandler, false>,
    unknown extends TLimits ? unknown : Pick<TLimits, keyof TLimits & keyof FactoryOptions>,
    never
  > & { filterResponse?: TFilter },
) => Factory<
  FailureOf<THandler, TFailure>,
  TType,
  FilteredOrWhole<TFilter, TJSON, unknown>,
  TLimits
>

import type { CreateFetcher, FailureOf } from './signatures.js'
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
> extends SharedOptions {
  /** How a body is read, unless the endpoint says otherwise. */
  responseType?: TType | ResponseReader<never> | undefined
  /** Opens each JSON body that is not empty, ahead of the endpoint's own `filterResponse`. */
  filterResponse?: ResponseFilter<TRaw, unknown[], TJSON> | undefined
  /** Settles every failed call. `false` resolves each of them to `null`. */
  errorHandler?: (THandler & (ErrorHandler<unknown[], unknown> | false)) | undefined
}

/** A `createFetcher` with shared options. The type arguments are those of {@link CreateFetcher}. */
export interface Factory<
  TFailure = never,
  TType extends ResponseType = 'json',
  TJSON = unknown,
> extends CreateFetcher<TFailure, TType, TJSON> {
  /** Gives a factory with `more` laid over this one's options, as an endpoint's would be. */
  extend: CreateFactory<TFailure, TType, TJSON>
}

/** Makes a {@link Factory}. The type arguments say what it inherits. */
export type CreateFactory<
  TFailure = never,
  TSharedType extends ResponseType = 'json',
  TSharedJSON = unknown,
> = <
  TType extends ResponseType = TSharedType,
  TRaw = TSharedJSON,
  TJSON = TSharedJSON,
  THandler = unknown,
>(
  shared?: FactoryOptions<TType, TRaw, TJSON, THandler>,
) => Factory<FailureOf<THandler, TFailure>, TType, TJSON>

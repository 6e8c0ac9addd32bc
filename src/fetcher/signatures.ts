import type { Descriptor, DescriptorFetcher } from './descriptors.js'
import type { Decoded, Fetcher, FetcherOptions, InferredOptions, ResponseType } from './types.js'

/**
 * The forms of `createFetcher`. TypeScript infers nothing once a type argument is written, so
 * each explicit form needs a twin to notice `errorHandler: false`.
 */
export interface CreateFetcher {
  /** Infers the arguments from a builder, and the result from `filterResponse` or `responseType`. */
  <
    TType extends ResponseType = 'json',
    TArgs extends readonly unknown[] = [],
    TResponse = Decoded<TType>,
    THandler = unknown,
  >(
    options?: InferredOptions<TType, TArgs, TResponse> & { errorHandler?: THandler },
  ): Fetcher<TArgs, TResponse | (THandler extends false ? null : never)>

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
  ): DescriptorFetcher<TApi>

  /** Takes a union of `{ args, response }`; a failed call resolves to `null`. */
  <TApi extends Descriptor, TRaw = TApi['response']>(
    options: FetcherOptions<TApi['args'], TApi['response'], TRaw, false>,
  ): DescriptorFetcher<TApi, null>
}

// `createFetcher` has three forms, which `CreateFetcher` at the end of this file puts together:
//   createFetcher<Args, Response>(…)   the first signature of `ExplicitForms`
//   createFetcher<Descriptor>(…)       its second
//   createFetcher(…)                   the one signature of `CreateFetcher` itself, which infers all
// The types down to `FilteredOrWhole` serve that last form. A factory is the same interface, with
// type arguments for what its shared options have settled.

import type { Descriptor, DescriptorFetcher, IfOneDescriptor } from './descriptors.js'
import type {
  CallOptions,
  Decoded,
  Fetcher,
  FetcherOptions,
  InferredOptions,
  ResponseType,
} from './types.js'

/** What a failed call resolves to: `null` under `errorHandler: false`, the own or a shared one. */
export type FailureOf<THandler, TShared = never> = THandler extends false
  ? null
  : undefined extends THandler
    ? TShared
    : never

/** The options once more, for the compiler to see the functions in them as they are written. */
export interface AsWritten<THandler, TURI, TQuery, TBody, TFilter> {
  errorHandler?: THandler
  buildURI?: TURI
  buildGet?: TQuery
  buildBody?: TBody
  filterResponse?: TFilter
}

type TakesArgs<TFunction> = TFunction extends (first: never) => unknown
  ? never
  : TFunction extends (...parameters: never) => unknown
    ? true
    : never

/** Arguments with no annotation are `unknown[]` if some function takes them, and else none. */
export type InferredArgs<TArgs extends readonly unknown[], TURI, TQuery, TBody, TFilter> = [
  TakesArgs<TURI> | TakesArgs<TQuery> | TakesArgs<TBody> | TakesArgs<TFilter>,
] extends [never]
  ? unknown[] extends TArgs
    ? []
    : TArgs
  : TArgs

/** The result of the inferred form. With no shared filter, nothing says what the JSON is. */
export type FilteredOrWhole<TFilter, TFiltered, TWhole> = TFilter extends false
  ? unknown extends TFilter
    ? TFiltered
    : TWhole
  : TFiltered

/** Options under some limits, which are told the arguments. A `request` of theirs replaces the usual one. */
export type Limited<TOptions, TLimits, TArgs> = unknown extends TLimits
  ? TOptions
  : Omit<TOptions, 'request'> & TLimits & { '~args'?: TArgs }

/** What `with` takes under some limits. */
type InitUnder<TLimits> = TLimits extends { '~with'?: infer TInit } ? TInit : CallOptions

/** The forms with type arguments, for options that fit `TWhen`. A failure resolves to `TFailure`. */
export interface ExplicitForms<
  TWhen,
  TNullable extends false,
  TFailure,
  TUnfiltered extends false = never,
  TLimits = unknown,
> {
  /** Makes `(...args: TArgs) => Promise<TResponse>`. `filterResponse` is given a `TRaw`. */
  <TArgs extends readonly unknown[], TResponse = unknown, TRaw = TResponse>(
    ...options: OptionsArgument<
      Limited<FetcherOptions<TArgs, TResponse, TRaw, TNullable, TUnfiltered>, TLimits, TArgs>,
      TWhen
    >
  ): Fetcher<TArgs, TResponse | TFailure, TResponse, InitUnder<TLimits>>

  /** Takes a union of `{ args, response }`, and gives each call its own descriptor's response. */
  <TApi extends Descriptor, TRaw = TApi['response']>(
    ...options: OptionsArgument<
      Limited<
        FetcherOptions<TApi['args'], TApi['response'], TRaw, TNullable, TUnfiltered>,
        TLimits,
        TApi['args']
      >,
      TWhen
    >
  ): DescriptorFetcher<TApi, TFailure, InitUnder<TLimits>> & IfOneDescriptor<TApi, { safe: object }>
}

type OptionsArgument<TOptions, TWhen> = unknown extends TWhen
  ? [options?: TOptions]
  : [options: TOptions & TWhen]

/**
 * The forms of `createFetcher`. A factory sets what a failure resolves to, the default response
 * type, what its `filterResponse` makes of JSON, and that `false` may skip that filter. Options
 * must also fit `TLimits`, which is how `thunkfetch/mini` narrows them.
 */
export interface CreateFetcher<
  TFailure = never,
  TSharedType extends ResponseType = 'json',
  TJSON = unknown,
  TUnfiltered extends false = never,
  TLimits = unknown,
>
  // TypeScript infers nothing once a type argument is written, so each kind of `errorHandler` needs
  // forms of its own: a function, `false`, perhaps none, and any. With four, the compiler reports
  // a mistake once, and not for each of them.
  extends
    ExplicitForms<{ errorHandler: object }, never, never, TUnfiltered, TLimits>,
    ExplicitForms<{ errorHandler: false }, false, null, TUnfiltered, TLimits>,
    ExplicitForms<unknown, never, TFailure, TUnfiltered, TLimits>,
    ExplicitForms<unknown, false, null, TUnfiltered, TLimits> {
  /** Infers the arguments from a builder, and the result from `filterResponse` or `responseType`. */
  <
    TType extends ResponseType = TSharedType,
    TArgs extends readonly unknown[] = unknown[],
    TResponse = Decoded<TType, TJSON>,
    THandler = unknown,
    TURI = unknown,
    TQuery = unknown,
    TBody = unknown,
    TFilter = unknown,
  >(
    options?: Limited<
      InferredOptions<TType, TArgs, TResponse, TJSON, TUnfiltered>,
      TLimits,
      TArgs
    > &
      AsWritten<THandler, TURI, TQuery, TBody, TFilter>,
  ): Fetcher<
    InferredArgs<TArgs, TURI, TQuery, TBody, TFilter>,
    FilteredOrWhole<TFilter, TResponse, Decoded<TType>> | FailureOf<THandler, TFailure>,
    FilteredOrWhole<TFilter, TResponse, Decoded<TType>> | FailureOf<THandler, TFailure>,
    InitUnder<TLimits>
  >
}

import type { SafeResult } from './result.js'
import type { CallOptions, Configurable } from './types.js'

/** One call of an API: its arguments, and what it answers. */
export interface Descriptor {
  args: readonly unknown[]
  response: unknown
  /** Error bodies for `safe`, by status, by range (`'4XX'`) or as `default`. */
  errors?: unknown
}

/** The descriptors whose first argument takes `TFirst`. */
type WithFirst<TApi extends Descriptor, TFirst> = TApi extends unknown
  ? TFirst extends TApi['args'][0]
    ? TApi
    : never
  : never

/** The descriptors that take `TArgs`. */
type Accepting<TApi extends Descriptor, TArgs> = TApi extends unknown
  ? TArgs extends TApi['args']
    ? TApi
    : never
  : never

type KeysOf<TValue> = TValue extends unknown ? keyof TValue : never

/** The keys of the objects in `TArgs` that `TDeclared` does not have. */
type ExcessKeys<TArgs extends readonly unknown[], TDeclared> = {
  [TIndex in keyof TArgs]: TArgs[TIndex] extends object
    ? Exclude<keyof TArgs[TIndex], KeysOf<TDeclared[TIndex & keyof TDeclared]>>
    : never
}[number]

/** The descriptors that declare every key in `TArgs`. */
type Declaring<TApi extends Descriptor, TArgs extends readonly unknown[]> = TApi extends unknown
  ? [ExcessKeys<TArgs, TApi['args']>] extends [never]
    ? TApi
    : never
  : never

type OrElse<TChoice, TFallback> = [TChoice] extends [never] ? TFallback : TChoice

/** Of the descriptors that take `TArgs`, those that leave none of its keys over. */
type Closest<TApi extends Descriptor, TArgs extends readonly unknown[]> = TArgs extends unknown
  ? OrElse<Declaring<Accepting<TApi, TArgs>, TArgs>, Accepting<TApi, TArgs>>
  : never

/** Skips the search where it would find everything, as it would take quadratic time. */
type Candidates<TApi extends Descriptor, TFirst> = [TApi['args'][0]] extends [TFirst]
  ? TApi
  : WithFirst<TApi, TFirst>

/**
 * The descriptors of a call. For a wrong call the compiler sets `TArgs` to every argument list;
 * the first argument given then picks the descriptors that the error message shows.
 */
export type DescriptorMatch<TApi extends Descriptor, TArgs extends readonly unknown[], TFirst> = [
  [...TApi['args']],
] extends [TArgs]
  ? Candidates<TApi, TFirst>
  : OrElse<Closest<Candidates<TApi, TArgs[0]>, TArgs>, Candidates<TApi, TArgs[0]>>

type Expected<TApi extends Descriptor, TMatch extends Descriptor> = [TMatch] extends [never]
  ? [first: TApi['args'][0], ...rest: unknown[]]
  : [...TMatch['args']]

/**
 * The arguments of a call, for generic code that passes them on as `fetcher<TArgs>(...args)`.
 *
 * The first branch is never taken, only inferred from. Arguments are so checked against their
 * declared types and not their own, which is what makes a mistyped key an error. The `infer` keeps
 * the compiler from working the second branch out for every descriptor in advance.
 */
export type DescriptorArgs<
  TApi extends Descriptor,
  TArgs extends unknown[],
  TGiven extends unknown[] = TArgs,
> = [TArgs, TGiven] extends [never, never]
  ? TArgs | TGiven
  : [Expected<TApi, DescriptorMatch<TApi, TArgs, TGiven[0]>>] extends [
        infer TList extends unknown[],
      ]
    ? TList
    : never

/** What `safe` resolves to for these descriptors. */
export type DescriptorResult<TMatch extends Descriptor> = TMatch extends unknown
  ? SafeResult<TMatch['response'], 'errors' extends keyof TMatch ? TMatch['errors'] : unknown>
  : never

/** Calls the descriptor that its arguments fit. */
export type DescriptorCall<TApi extends Descriptor, TFailure = never> = <
  const TArgs extends [...TApi['args']],
  const TGiven extends unknown[] = TArgs,
>(
  ...args: DescriptorArgs<TApi, TArgs, TGiven>
) => Promise<DescriptorMatch<TApi, TArgs, TGiven[0]>['response'] | NoInfer<TFailure>>

/** The `safe` of a {@link DescriptorFetcher}. */
export type SafeDescriptorCall<TApi extends Descriptor> = <
  const TArgs extends [...TApi['args']],
  const TGiven extends unknown[] = TArgs,
>(
  ...args: DescriptorArgs<TApi, TArgs, TGiven>
) => Promise<DescriptorResult<DescriptorMatch<TApi, TArgs, TGiven[0]>>>

/** A preconfigured call whose result is the response of the descriptor that its arguments fit. */
export interface DescriptorFetcher<TApi extends Descriptor, TFailure = never, TInit = CallOptions>
  extends DescriptorCall<TApi, TFailure>, Configurable<TInit> {
  /** The same call, but it never rejects and it skips `errorHandler`. Check `ok`, then `status`. */
  safe: SafeDescriptorCall<TApi>
}

/** Each descriptor that stands for the whole union, which only a lone one does. */
type Lone<TApi, TEach = TApi> = TEach extends unknown
  ? [TApi] extends [TEach]
    ? TEach
    : never
  : never

/**
 * `TExtra` for one descriptor, and nothing for several. From a generic function, code such as
 * TanStack's infers `never`. From an intersection with one, it infers the descriptor's own types.
 */
export type IfOneDescriptor<TApi, TExtra> = [Lone<TApi>] extends [never] ? unknown : TExtra

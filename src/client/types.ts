import type { Factory } from '../fetcher/factory-types.js'
import type { SafeResult } from '../fetcher/result.js'
import type { CallOptions, DecodedByName, ResponseReader, ResponseType } from '../fetcher/types.js'
import type { Query } from '../http/types.js'

/** What a verb takes beside its path and its body. */
export interface ClientInit<TQuery = Query> extends Omit<CallOptions, 'method' | 'body'> {
  query?: TQuery | undefined
  /** Write `query`. */
  params?: never
  /** Write `body`. */
  data?: never
}

/** Where a verb takes a body. */
type BodyPlace = 'nowhere' | 'init' | 'argument'

/** Mini's factory takes only a flat query, and no function as a response type. */
type QueryUnder<TLimits> = TLimits extends {
  buildGet?: ((...args: never) => infer TQuery) | undefined
}
  ? Exclude<Awaited<TQuery>, void>
  : Query
type ReaderUnder<TLimits, TValue> = unknown extends TLimits ? ResponseReader<TValue> : never

type Outcome<TData, TFailure> = Promise<
  'safe' extends TFailure ? SafeResult<TData, unknown> : TData | TFailure
>

type WithBody<TPlace, TBody, TInit> = TPlace extends 'init' ? TInit & { body?: TBody } : TInit

/** The form of a call whose `responseType` has that name, and so settles the result's type. */
type NamedForm<TName extends keyof DecodedByName, TPlace, TFailure, TLimits> =
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- it keeps the place of `TBody`
  <_TResponse = unknown, TBody = unknown>(
    path: string,
    ...rest: [
      ...(TPlace extends 'argument' ? [body: TBody | undefined] : []),
      init: WithBody<TPlace, TBody, ClientInit<QueryUnder<TLimits>> & { responseType: TName }>,
    ]
  ) => Outcome<DecodedByName[TName], TFailure>

type UsualInit<TLimits, TResponse> = ClientInit<QueryUnder<TLimits>> & {
  responseType?: 'json' | ReaderUnder<TLimits, TResponse> | undefined
}

/** The form of any other call. It comes last, as that is the form which other libraries infer from. */
type UsualForm<TPlace, TFailure, TLimits> = <TResponse = unknown, TBody = unknown>(
  path: string,
  ...rest: TPlace extends 'argument'
    ? [body?: TBody, init?: UsualInit<TLimits, TResponse>]
    : [init?: WithBody<TPlace, TBody, UsualInit<TLimits, TResponse>>]
) => Outcome<NoInfer<TResponse>, TFailure>

/** The forms of a verb. A failed call resolves to `TFailure`, or under `'safe'` to its failure. */
export type VerbCall<TPlace extends BodyPlace, TFailure, TLimits> = NamedForm<
  'text',
  TPlace,
  TFailure,
  TLimits
> &
  NamedForm<'blob', TPlace, TFailure, TLimits> &
  NamedForm<'dom', TPlace, TFailure, TLimits> &
  UsualForm<TPlace, TFailure, TLimits>

/** One function of a {@link Client}. Its type arguments are the result and the body. */
export type Verb<TPlace extends BodyPlace, TFailure, TLimits> = VerbCall<
  TPlace,
  TFailure,
  TLimits
> & {
  /** The same call, but it never rejects and it skips `errorHandler`. Check `ok`, then `status`. */
  safe: VerbCall<TPlace, 'safe', TLimits>
}

/** A function for each HTTP method. Each works when it is passed on alone. */
export interface Client<TFailure = never, TLimits = unknown> {
  readonly get: Verb<'nowhere', TFailure, TLimits>
  readonly head: Verb<'nowhere', TFailure, TLimits>
  readonly delete: Verb<'init', TFailure, TLimits>
  readonly post: Verb<'argument', TFailure, TLimits>
  readonly put: Verb<'argument', TFailure, TLimits>
  readonly patch: Verb<'argument', TFailure, TLimits>
}

/** The form of `createClient`, which takes a factory of either entry. */
export type CreateClient = <TFailure, TType extends ResponseType, TJSON, TLimits>(
  endpoint: Factory<TFailure, TType, TJSON, TLimits>,
) => Client<TFailure, TLimits>

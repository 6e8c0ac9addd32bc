import type { FetcherError } from '../error.js'
import type { HeadersInput, RequestOptions } from '../http/types.js'

/** A call's own request as it is about to be sent, which `onRequest` may change. */
export interface OutgoingRequest extends Omit<RequestOptions, 'headers'> {
  /** With the base, the path and the query. */
  url: string
  /** In upper case. */
  method: string
  /** A plain record with lower-case names. Set a name in any case; `null` or `undefined` removes it. */
  get headers(): Record<string, string | null | undefined>
  set headers(headers: HeadersInput | undefined)
}

/** What `onRequest` may return. It is ignored, so an object, such as a changed copy, is refused. */
export type IgnoredResult = string | number | bigint | boolean | symbol | null | undefined | void

/** The functions that see each call. `TSkip` is `false` where that may skip a factory's own. */
export interface Hooks<TArgs, TSkip extends false = never> {
  /** Changes the finished request in place, once for each call. What it throws fails the call. */
  onRequest?:
    | ((request: OutgoingRequest, args: TArgs) => IgnoredResult | PromiseLike<IgnoredResult>)
    | TSkip
    | undefined
  /** Sees each call that fails with a `FetcherError`, also under `safe`. What it throws replaces that. */
  onError?: ((error: FetcherError, args: TArgs) => unknown) | false | undefined
}

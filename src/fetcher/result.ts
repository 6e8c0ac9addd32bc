import type { FetcherError } from '../error.js'

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
type ToNumber<TText> = TText extends `${infer TNumber extends number}` ? TNumber : never

// Spelt out, because `number` cannot have a status taken out of it, and so would never narrow.
type Hundreds<TFirst extends number> = ToNumber<`${TFirst}${Digit}${Digit}`>
type AnyStatus = Hundreds<1 | 2 | 3 | 4 | 5>

type Exact<TKey> = TKey extends number ? TKey : ToNumber<TKey>
type Ranged<TKey> = TKey extends `${infer TFirst extends number}XX` ? Hundreds<TFirst> : never

/** The statuses that one key stands for: its own, less those that a more exact key takes. */
type StatusesOf<TKey, TKeys> = TKey extends 'default'
  ? Exclude<AnyStatus, Exact<TKeys> | Ranged<TKeys>>
  : Exact<TKey> | Exclude<Ranged<TKey>, Exact<TKeys>>

/** A call that worked. */
export interface Success<TData = unknown> {
  ok: true
  status: number
  data: TData
  /** For its headers; its body is spent. */
  response: Response
}

/** An HTTP error with a status that the route lists. */
export interface ListedFailure<TStatus, TData> {
  ok: false
  status: TStatus
  data: TData
  error: FetcherError
}

/** Any other failure. `status` and `data` are set only for an HTTP error. */
export interface OtherFailure<TStatus> {
  ok: false
  status: TStatus | undefined
  data: unknown
  /** A `FetcherError`, an abort's reason, or what your own code threw. */
  error: unknown
}

/** What `safe` resolves to. `TErrors` maps a status, `'4XX'` or `'default'` to its body. */
export type SafeResult<TData, TErrors> =
  | Success<TData>
  | {
      [TKey in keyof TErrors]-?: ListedFailure<StatusesOf<TKey, keyof TErrors>, TErrors[TKey]>
    }[keyof TErrors]
  | OtherFailure<Exclude<AnyStatus, StatusesOf<keyof TErrors, keyof TErrors>>>

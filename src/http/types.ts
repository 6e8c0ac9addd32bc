/** Headers as a record, entries or `Headers`. The value `undefined` removes a header. */
export type HeadersInput =
  Headers | Readonly<Record<string, string | undefined>> | Iterable<readonly (string | undefined)[]>

/** Keys that some platforms add to `RequestInit`, for projects whose types lack them. */
export interface PlatformOptions {
  cf?: unknown
  dispatcher?: unknown
  duplex?: 'half'
  next?: unknown
}

/** A `RequestInit` with {@link HeadersInput}. Every key that it has reaches fetch. */
export interface RequestOptions
  extends Omit<RequestInit, 'headers' | 'signal'>, Omit<PlatformOptions, keyof RequestInit> {
  headers?: HeadersInput | undefined
  signal?: AbortSignal | null | undefined
}

/** A `RequestInit` whose headers are a plain record with lower-case names. */
export interface MergedInit extends RequestInit {
  headers: Record<string, string>
}

/** One request, and its response once that has arrived. */
export interface Exchange {
  url: string
  init: RequestInit
  response?: Response | undefined
}

/** What thunkfetch needs of a fetch function. */
export type FetchLike = (url: string, init: RequestInit) => Response | Promise<Response>

/** A record (it may nest), a string, `URLSearchParams`, entries, or nothing. */
export type Query = object | string | null | undefined

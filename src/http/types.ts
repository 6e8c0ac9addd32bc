/** Headers as a record, entries or `Headers`. `null` or `undefined` removes a header. */
export type HeadersInput =
  | Headers
  | Readonly<Record<string, string | null | undefined>>
  | Iterable<readonly (string | null | undefined)[]>

/** Keys that some platforms add to `RequestInit`, for projects whose types lack them. */
export interface PlatformOptions {
  cf?: unknown
  dispatcher?: unknown
  duplex?: 'half'
  next?: unknown
}

/** How far a transfer has come, in bytes. */
export interface Progress {
  loaded: number
  /** `undefined` where the length is unknown, or the body is compressed. */
  total: number | undefined
}

/** What `withProgress` and `xhrFetch` report to, as their options or as keys of one call's init. */
export interface ProgressOptions {
  /** Runs as a response's body arrives. */
  onDownload?: ((progress: Progress) => void) | undefined
  /** Runs as a request's body is sent. In browsers, that takes `xhrFetch`. */
  onUpload?: ((progress: Progress) => void) | undefined
}

/** A `RequestInit` with {@link HeadersInput}. Every key that it has reaches fetch. */
export interface RequestOptions
  extends
    Omit<RequestInit, 'headers' | 'signal'>,
    Omit<PlatformOptions & ProgressOptions, keyof RequestInit> {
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
  /** The error, once the call has timed out. */
  timeoutError?: Error
}

/** The response types that have a name. */
export type BodyType = 'json' | 'text' | 'dom' | 'blob'

/** What thunkfetch needs of a fetch function. */
export type FetchLike = (url: string, init: RequestInit) => Response | Promise<Response>

/** A record (it may nest), a string, `URLSearchParams`, entries, or nothing. */
export type Query = object | string | null | undefined

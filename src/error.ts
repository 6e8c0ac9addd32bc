/** What went wrong in a call. A connection that is cut mid-body counts as `'network'`. */
export type FetcherErrorKind = 'http' | 'network' | 'parse' | 'validation' | 'timeout' | 'size'

/** One reason why a schema refused a value, in the Standard Schema format. */
export interface ValidationIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** The fields that a {@link FetcherError} is made with. */
export interface FetcherErrorOptions {
  kind?: FetcherErrorKind | undefined
  /** Default: the status of `response`. */
  status?: number | undefined
  data?: unknown
  response?: Response | undefined
  issues?: readonly ValidationIssue[] | undefined
  cause?: unknown
}

/**
 * A failed call; `kind` says how it failed. It holds no request, so logging it shows no token.
 *
 * @example
 * if (error instanceof FetcherError && error.status === 422) showProblems(error.data)
 */
export class FetcherError extends Error {
  override name = 'FetcherError'
  /** How the call failed. */
  declare readonly kind: FetcherErrorKind
  /** The response, if one arrived. Its body is spent: see `data`. */
  declare readonly response?: Response | undefined
  /** The response's status, if one arrived. */
  declare readonly status?: number | undefined
  /** For `'http'`, the body: parsed if it is JSON, else its text. For `'parse'`, the bad text. */
  declare readonly data?: unknown
  /** For `'validation'`, everything that the schema refused. */
  declare readonly issues?: readonly ValidationIssue[] | undefined

  constructor(message?: string, options?: FetcherErrorOptions) {
    super(message, options)
    const response = options?.response
    Object.assign(this, options, { response, status: options?.status ?? response?.status })
    // A log must show neither the URL's query nor a cookie.
    Object.defineProperty(this, 'response', { enumerable: false })
  }
}

/**
 * Like `instanceof FetcherError`, but it also holds for an error from another copy of the
 * package, as when one program loads it through both `import` and `require`.
 */
export const isFetcherError = (value: unknown): value is FetcherError =>
  value instanceof FetcherError ||
  (Object.prototype.toString.call(value) === '[object Error]' &&
    'kind' in (value as Error) &&
    ['FetcherError', 'ParseResponseError'].includes((value as Error).name))

import { checkFunction } from '../../http/errors/refusal.js'

/** The options of {@link withAuth}. */
export interface AuthOptions {
  /** Gives the current token, for each request. With none, the request goes without. */
  token: () => string | null | undefined | PromiseLike<string | null | undefined>
  /** Renews an expired token. It must not send through the wrapped fetch, which waits for it. */
  refresh?: (() => unknown) | undefined
  /** The header that carries the token. Default: `'authorization'`. */
  header?: string | undefined
  /** The word before the token, or `''` for none. Default: `'Bearer'` in `authorization`, else none. */
  scheme?: string | undefined
  /** Whether the token has expired. Default: the status is 401. To read the body, clone it. */
  shouldRefresh?: ((response: Response) => boolean | PromiseLike<boolean>) | undefined
  /** Only requests to this origin are given the token. Default: any. */
  origin?: string | URL | undefined
}

/** What HTTP allows as the name of a header or of a scheme. */
const isWord = (value: unknown): boolean =>
  typeof value === 'string' && /^[\w!#$%&'*+.^`|~-]+$/.test(value)

export const checkOptions = ({
  token,
  refresh,
  header,
  scheme,
  shouldRefresh,
}: AuthOptions): void => {
  if (typeof token !== 'function') throw TypeError('token must be a function')
  checkFunction('refresh', refresh)
  checkFunction('shouldRefresh', shouldRefresh)
  // The messages leave the value out, as a slip may have put the token there.
  if (header !== undefined && !isWord(header)) throw TypeError('header must be one word')
  if (scheme !== undefined && scheme !== '' && !isWord(scheme)) {
    throw TypeError("scheme must be one word, or ''")
  }
}

/** The header that carries the token, in lower case, and what stands before the token in it. */
export const carrierOf = ({
  header = 'authorization',
  scheme,
}: Pick<AuthOptions, 'header' | 'scheme'>): [header: string, prefix: string] => {
  header = header.toLowerCase()
  scheme ??= header === 'authorization' ? 'Bearer' : ''
  return [header, scheme && `${scheme} `]
}

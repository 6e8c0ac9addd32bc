import { splitURL } from './url.js'
import { FetcherError, type FetcherErrorKind } from '../error.js'

type Thrown = { name?: string; cause?: { code?: string } } | undefined

/**
 * What a failed request rejects with: a wrapper's error or an abort's reason as it is, else a new
 * `FetcherError`. Its message leaves the query out, as that often holds a secret.
 */
export const failure = (
  kind: FetcherErrorKind,
  url: string,
  init: RequestInit,
  response: Response | undefined,
  cause: unknown,
  data?: unknown,
): unknown =>
  // Asking the signal comes first, as Firefox drops the reason of an abort in mid-body.
  init.signal?.reason ??
  // By name, for signals that keep no reason and for another copy of this package.
  ((cause as Thrown)?.name === 'FetcherError' || (cause as Thrown)?.name === 'AbortError'
    ? cause
    : Object.assign(
        new FetcherError(
          // Node says only "fetch failed", and keeps the reason one level down.
          `${init.method} ${splitURL(url)[1]}: ${(cause as Thrown)?.cause?.code ?? cause ?? response?.status}`,
        ),
        {
          // A TypeError is how a cut connection reaches a response type of the user's own.
          kind: (cause as Thrown)?.name === 'TypeError' ? 'network' : kind,
          cause,
          data,
          response,
          status: response?.status,
        },
      ))

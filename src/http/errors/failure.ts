import { FetcherError, type FetcherErrorKind } from '../../error.js'
import type { Exchange } from '../types.js'
import { isToPassOn } from './pass-on.js'

/** What is read from a thrown value, which may be anything. */
export type Thrown =
  | (Partial<Error> & { digest?: unknown; retryable?: unknown; code?: string; cause?: Thrown })
  | undefined

/** With no scheme, credentials show by a password, a port or a domain. `react@18/a` is a path. */
const credentials = /(\/\/)[^/]*@|^(?=[^/]*(:|@[a-z][^/@]*\.[a-z]))[^/ ]*@/gi

/** Takes the query and the credentials out of a URL, or out of a text that quotes one. */
export const redact = (text: unknown): string =>
  String(text)
    .replace(/[?#].*/s, '')
    .replace(credentials, '$1')

/** An error whose message names the request, and its cause or else its status. */
export const createError = (
  kind: FetcherErrorKind,
  { url, init, response }: Exchange,
  cause?: unknown,
  data?: unknown,
): FetcherError => {
  // Node says only "fetch failed", and keeps the reason one level down.
  const inner = (cause as Thrown)?.cause
  const isBare = (cause as Thrown)?.message === 'fetch failed'
  const reason = inner?.code ?? ((isBare && inner?.message) || cause) ?? response?.status
  const shownURL = redact(url)
  const error = new FetcherError(`${init.method} ${shownURL}: ${redact(reason)}`, {
    kind,
    cause,
    data,
    response,
  })
  // The fetch's own error may quote the URL, and a log does not run a getter.
  if (kind === 'network' && shownURL !== url)
    Object.defineProperty(error, 'cause', { get: () => cause, set: (value) => (cause = value) })
  return error
}

/**
 * An error that says what it is already. Names also know one from another copy of this package, and
 * a `digest` marks the errors that Next.js steers its rendering with.
 */
const speaksForItself = (error: Thrown): boolean =>
  isToPassOn(error) ||
  error?.name === 'FetcherError' ||
  error?.name === 'AbortError' ||
  !!error?.digest

/** What a call rejects with, when one of its steps has thrown `cause`. */
export const failure = (kind: FetcherErrorKind, exchange: Exchange, cause: unknown): unknown => {
  const { signal } = exchange.init
  // Asking the signal comes first, as Firefox drops the reason of an abort in mid-body.
  // Some signals keep no reason, and Expo's own error for an abort looks like a lost connection.
  return (
    signal?.reason ??
    (signal?.aborted || speaksForItself(cause as Thrown)
      ? cause
      : createError(kind, exchange, cause))
  )
}

/**
 * Only its wording tells a cut body's `TypeError` from a bug's, but for workerd's flag. These are
 * the messages of Node, Chromium (two), WebKit, Bun, Deno and Firefox (two).
 */
export const isCutConnection = (error: unknown): boolean =>
  (error as Thrown)?.retryable === true ||
  /^TypeError: (terminated|network error|Failed to fetch|Load failed|(ECONNRESET|error reading a body|Error in \w+ stream|Content-Length).*)$/.test(
    String(error),
  )

/** Runs a step that sends or reads. */
export const overNetwork = async <TValue>(
  exchange: Exchange,
  step: () => TValue | PromiseLike<TValue>,
): Promise<TValue> => {
  try {
    return await step()
  } catch (cause) {
    throw failure('network', exchange, cause)
  }
}

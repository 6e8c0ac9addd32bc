import type { RequestOptions } from '../http/types.js'

/** The options of {@link createSession}. */
export interface SessionOptions {
  /** Asks the server for a new token, and returns it. In a cookie session it returns nothing. If it fails, it must reject. */
  renew: () => string | undefined | void | PromiseLike<string | undefined | void>
  /** Runs when the user has changed, in this tab or in another. Clear your query cache here. */
  onChange?: (() => unknown) | undefined
  /** The statuses of a failed `renew` that end the session. Default: 400, 401 and 403. */
  endOn?: readonly number[] | undefined
  /** The name in `localStorage`, and of the lock. Default: `'thunkfetch-session'`. */
  key?: string | undefined
}

/** Who is signed in, in all tabs. Its functions work when they are passed on alone. */
export interface Session {
  /** A user has signed in. With no token, the next call gets one from `renew`. */
  readonly start: (token?: string | null) => void
  /** The user has signed out, in all tabs and at once. */
  readonly end: () => void
  /** For `withAuth`. After a reload, it first gets a token from `renew`. */
  readonly token: () => Promise<string | undefined>
  /** For `withAuth`. It sends nothing while nobody is signed in. */
  readonly refresh: () => Promise<void>
  /** For a factory. It aborts a call when the user changes, so that the next user never gets it. */
  readonly onRequest: (request: Pick<RequestOptions, 'signal'>) => void
  /** Aborts when the present user is replaced. An end by `endOn` does not abort it. */
  readonly signal: AbortSignal
  /** Whether `start` has run, and neither `end` nor `endOn` has ended the session since. */
  readonly isSignedIn: boolean
  /** Calls `listener` at once, and whenever `onChange` would run. Returns a function that stops that. */
  readonly subscribe: (listener: (isSignedIn: boolean) => unknown) => () => void
}

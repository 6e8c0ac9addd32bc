// `withDedupe` cannot see a token that a `withAuth` further in will add. So it leaves a listener on
// the init, which passes through any wrappers between the two.

import { runOwn } from '../../http/errors/pass-on.js'
import type { AuthOptions } from '../auth/options.js'

export const onToken: unique symbol = /* @__PURE__ */ Symbol.for('thunkfetch.onToken')

export type ReadToken = AuthOptions['token']
type Reading = Promise<string | null | undefined>

export interface ListeningInit extends RequestInit {
  [onToken]?: (token: ReadToken, reading: Reading) => void
}

/** Reads a request's token, and tells its listener. */
export const readToken = (token: ReadToken, init: ListeningInit): Reading => {
  const reading = runOwn(token)
  init[onToken]?.(token, reading)
  return reading
}

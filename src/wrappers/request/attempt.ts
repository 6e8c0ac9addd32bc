import { mergeHeaders } from '../../http/request/headers.js'
import { entriesOf } from '../../http/values/inspect.js'
import { copyHeaders } from './fetch-args.js'

/** The headers of an init that are idempotency keys. */
export const keysIn = (init: RequestInit | undefined): [string, string][] =>
  [...entriesOf<string>(init?.headers)].filter(([name]) => /idempoten/i.test(name))

/**
 * A fresh copy of a call's init, with `headers` in the form that the caller gave. Of what the fetch
 * did to the `previous` copy, only an idempotency key is kept, as a new one could repeat a payment.
 */
export const nextAttempt = (
  init: RequestInit,
  previous: RequestInit | undefined,
  headers = init.headers,
): RequestInit => {
  const keys = keysIn(previous).filter(([name]) => !(name.toLowerCase() in mergeHeaders(headers)))
  const form = init.headers ?? headers ?? (keys[0] && previous?.headers)
  if (!form) return { ...init }
  return { ...init, headers: copyHeaders(form, [...entriesOf<string>(headers), ...keys]) }
}

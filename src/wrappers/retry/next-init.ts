import { mergeInit } from '../../http/request/headers.js'
import { entriesOf } from '../../http/values/inspect.js'
import { addedHeaders } from '../request/attempt.js'
import { copyHeaders } from '../request/fetch-args.js'

/** An attempt's init, as `nextAttempt` makes it, but with the headers in the form that they had. */
export const nextInit = (init: RequestInit, sent?: RequestInit): RequestInit => {
  const form = init.headers ?? sent?.headers
  if (!form) return { ...init }
  const pairs = sent && [...entriesOf<string>(init.headers), ...addedHeaders(mergeInit(init), sent)]
  return { ...init, headers: copyHeaders(form, pairs) }
}

import { mergeInit } from '../../http/request/headers.js'
import { addedHeaders } from '../request/attempt.js'
import { copyHeaders } from '../request/call.js'

/** An attempt's init, as `nextAttempt` makes it, but with the headers in the form that they had. */
export const nextInit = (init: RequestInit, sent?: RequestInit): RequestInit => {
  const headers = init.headers
    ? copyHeaders(init.headers, sent && addedHeaders(mergeInit(init), sent))
    : sent?.headers && copyHeaders(sent.headers)
  return { ...init, ...(headers && { headers }) }
}

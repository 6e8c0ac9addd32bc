import { addedHeaders } from '../../http/request/copy.js'
import { mergeHeaders } from '../../http/request/headers.js'
import { copyHeaders } from '../request/call.js'

/** An attempt's init, as `copyInit` makes it, but with the headers in the form that they had. */
export const nextInit = (init: RequestInit, sent?: RequestInit): RequestInit => {
  const headers = init.headers
    ? copyHeaders(init.headers, sent && addedHeaders(mergeHeaders(init.headers), sent))
    : sent?.headers && copyHeaders(sent.headers)
  return { ...init, ...(headers && { headers }) }
}

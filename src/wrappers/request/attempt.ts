// A fetch may change its init, so each attempt gets a copy. Of those changes, only added headers are kept.
// Each `init` here has its headers as a record with lower-case names.

import { mergeInit } from '../../http/request/headers.js'
import type { MergedInit, RequestOptions } from '../../http/types.js'
import { entriesOf } from '../../http/values/inspect.js'

/**
 * The headers in `sent` that `init` does not name. Each keeps its case, for the fetch to find it again.
 * Those that describe a body which the fetch has replaced, as by gzip, do not fit the call's own body.
 */
export const addedHeaders = (init: RequestOptions, sent: RequestInit): [string, string][] =>
  [...entriesOf<string>(sent.headers)].filter(
    ([name]) =>
      !(name.toLowerCase() in init.headers!) &&
      (sent.body === init.body || !/^content-/i.test(name)),
  )

/** The call's whole init, and the headers that the fetch has added to `sent`, the attempt before. */
export const nextAttempt = (init: RequestOptions, sent?: RequestInit): MergedInit => {
  const copy = mergeInit(init)
  if (sent) for (const [name, value] of addedHeaders(init, sent)) copy.headers[name] = value
  return copy
}

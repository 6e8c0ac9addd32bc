// A fetch may change its init, so it gets a copy. Of its changes, only what it has added is kept.

import type { MergedInit, RequestOptions } from '../types.js'
import { entriesOf } from '../values/inspect.js'
import { mergeInit } from './headers.js'

/** The headers in `sent` whose names `own` lacks. Each keeps its case, for the fetch to find it again. */
export const addedHeaders = (own: object, sent?: RequestInit): [string, string][] =>
  [...entriesOf<string>(sent?.headers)].filter(([name]) => !(name.toLowerCase() in own))

/** A copy of an init, with the headers that a fetch has added to an earlier copy. */
export const copyInit = (init: RequestOptions, sent?: RequestInit): MergedInit => {
  const copy = mergeInit(init)
  for (const [name, value] of addedHeaders(copy.headers, sent)) copy.headers[name] = value
  return copy
}

import type { HeadersInput, MergedInit, RequestOptions } from '../types.js'
import { entriesOf } from '../values/inspect.js'
import { overlay } from './overlay.js'

/** Adds headers to a record with lower-case names. The later wins; `null` or `undefined` removes. */
export const mergeHeaders = (
  source: HeadersInput | undefined,
  headers: Record<string, string> = {},
): Record<string, string> => {
  for (const [name, value] of entriesOf<string | null | undefined>(source)) {
    if (value == null) delete headers[name.toLowerCase()]
    else headers[name.toLowerCase()] = value
  }
  return headers
}

/** Lays one init over another, in a new object. Headers merge by name, whatever their case. */
export const mergeInit = (defaults?: RequestOptions, overrides?: RequestOptions): MergedInit => {
  const init = overlay(defaults, overrides)
  init.headers = mergeHeaders(overrides?.headers, mergeHeaders(defaults?.headers))
  return init as MergedInit
}

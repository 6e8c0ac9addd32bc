import { entriesOf } from './inspect.js'
import { overlay } from './overlay.js'
import type { HeadersInput, MergedInit, RequestOptions } from './types.js'

/** Gives a record with lower-case names. The later value wins, and `undefined` removes a header. */
export const mergeHeaders = (...sources: (HeadersInput | undefined)[]): Record<string, string> => {
  const headers: Record<string, string> = {}
  for (const source of sources) {
    for (const [name, value] of entriesOf<string | undefined>(source)) {
      if (value == null) delete headers[name.toLowerCase()]
      else headers[name.toLowerCase()] = value
    }
  }
  return headers
}

/** Lays one init over another, in a new object. Headers merge by name, whatever their case. */
export const mergeInit = (defaults?: RequestOptions, overrides?: RequestOptions): MergedInit => {
  const init = overlay(defaults, overrides)
  init.headers = mergeHeaders(defaults?.headers, overrides?.headers)
  return init as MergedInit
}

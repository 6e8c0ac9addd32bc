import { entriesOf } from './inspect.js'
import type { MergedInit, RequestOptions } from './types.js'

/** Lays one init over another, in a new object. Headers merge by name, whatever their case. */
export const mergeInit = (defaults?: RequestOptions, overrides?: RequestOptions): MergedInit => {
  const headers: Record<string, string> = {}
  for (const [name, value] of [
    ...entriesOf<string | undefined>(defaults?.headers),
    ...entriesOf<string | undefined>(overrides?.headers),
  ]) {
    if (value == null) delete headers[name.toLowerCase()]
    else headers[name.toLowerCase()] = value
  }
  // In V8, keys added to a spread copy give it a new shape each time, which slows each call.
  return Object.assign({}, defaults, overrides, { headers }) as MergedInit
}

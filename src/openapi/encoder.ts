import { entriesOf } from '../http/values/inspect.js'
import type { Encode, EncodeInit } from '../rest/types.js'

/** Changes one part of a call's own copy of its second argument, whose headers are a record. */
export type Rule = (init: EncodeInit & { headers: Record<string, unknown> }, route: string) => void

/** A rule for each part of a call that needs one. */
export type Rules = Partial<Record<'params' | 'query' | 'headers' | 'body' | 'response', Rule>>

/** Makes an `encode` from a document's commonest rules, and by route the exceptions to them. */
export const createEncoder = /* @__NO_SIDE_EFFECTS__ */ (
    common: Rules,
    exceptions: Record<string, Rules> = {},
  ): Encode =>
  (route, given) => {
    const headers: Record<string, unknown> = {}
    // Not merged, as `undefined` has yet to remove a header of the client's.
    for (const [name, value] of entriesOf(given.headers)) headers[name.toLowerCase()] = value
    const init = Object.assign({}, given, { headers })
    for (const rule of Object.values({ ...common, ...exceptions[route] })) rule(init, route)
    return init
  }

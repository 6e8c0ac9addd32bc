import { paramPattern } from '../http/url/params.js'
import type { Operation } from './operations.js'

/** What a call of this operation gets wrong in silence, unless its caller knows of it. */
export function warningsOf({ route, server }: Operation): string[] {
  const path = route.replace(/^\S+ |[?#].*/gs, '')
  const names = [...path.matchAll(paramPattern)].map(([, , colon, braced]) => colon ?? braced)
  const repeated = new Set(names.filter((name, index) => names.indexOf(name) < index))
  const unfilled = path.replace(paramPattern, '').match(/{[^}]*}?/g) ?? []
  return [
    ...[...repeated].map((name) => `has ${name} more than once, and one value fills each place`),
    ...unfilled.map((placeholder) => `has ${placeholder}, which no param can fill`),
    ...(server === undefined
      ? []
      : [`has its own server, ${server}: give that as the call's base`]),
  ].map((warning) => `${route} ${warning}`)
}

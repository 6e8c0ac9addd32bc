import { paramPattern } from '../http/url/params.js'

/** Why a call of this path would reach another record than the one that it means, if it would. */
export function faultOf(given: string): string | undefined {
  const [path = ''] = given.split(/[?#]/)
  const names = [...path.matchAll(paramPattern)].map(([, , colon, braced]) => colon ?? braced)
  const repeated = names.find((name, index) => names.indexOf(name) < index)
  if (repeated) return `its path has ${repeated} more than once`
  const [unfilled] = path.replace(paramPattern, '').match(/{[^}]*}?/) ?? []
  return unfilled && `its path has ${unfilled}, which no param can fill`
}

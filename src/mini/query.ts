import { entriesOf, toList } from '../http/values/inspect.js'
import type { FlatQuery } from './types.js'

/** Writes a query or an urlencoded form. */
export const encodeQuery = (query: FlatQuery): string => {
  if (typeof query === 'string') return query.replace(/^\?/, '').replace(/#/g, '%23')
  const search = new URLSearchParams()
  for (const [name, value] of entriesOf(query)) {
    for (const item of toList(value)) if (item != null) search.append(name, item as string)
  }
  return String(search)
}

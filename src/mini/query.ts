import { entriesOf, isIterable, toList } from '../http/values/inspect.js'
import { hasJSON, isRecord, refuse, toText } from './values.js'

/** Writes a query or an urlencoded form. */
export const encodeQuery = (query: unknown): string => {
  if (typeof query === 'string') return query
  if (hasJSON(query) || !(isIterable(query) || isRecord(query as object)))
    refuse('query', 'plain data')
  const search = new URLSearchParams()
  for (const entry of entriesOf(query)) {
    const [name, value] = Array.isArray(entry) ? entry : refuse('query', 'pairs')
    for (const item of toList(value))
      if (item != null) search.append(name, toText(item, name, 'JSON'))
  }
  return String(search)
}

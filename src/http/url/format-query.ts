import { refusal } from '../errors/refusal.js'
import { flatten } from '../values/fields.js'
import { escapeText } from './escape.js'

/** How a list is written: `a=1&a=2`, `a=1,2`, with spaces or pipes, `a[]=1` or `a[0]=1`. */
export type ListFormat = 'repeat' | 'comma' | 'space' | 'pipe' | 'brackets' | 'indices'

/** The options of {@link formatQuery}. */
export interface FormatQueryOptions {
  /** Default: `'repeat'`. */
  list?: ListFormat | undefined
}

const formats = ['repeat', 'comma', 'space', 'pipe', 'brackets', 'indices']
const delimiters: Partial<Record<ListFormat, string>> = { comma: ',', space: '%20', pipe: '%7C' }

/**
 * Writes a record as a query string, with lists in the form that an API wants. A space is `%20`.
 *
 * @example
 * formatQuery({ type: ['album', 'track'] }, { list: 'comma' }) // 'type=album,track'
 */
export const formatQuery = (
  record: object | null | undefined,
  { list = 'repeat' }: FormatQueryOptions = {},
): string => {
  if (!formats.includes(list)) throw refusal('list', list)
  const delimiter = delimiters[list]
  const pairs: string[] = []
  /** Where in `pairs` each delimited list is. */
  const places = new Map<string, number>()

  for (const [name, text, path, listName] of flatten(record)) {
    const value = escapeText(text as string)
    const place = listName && places.get(listName)
    if (typeof place === 'number') pairs[place] += delimiter + value
    else {
      if (listName && delimiter) places.set(listName, pairs.length)
      const key =
        list === 'repeat'
          ? name
          : list === 'indices' || !listName
            ? path
            : delimiter
              ? listName
              : `${listName}[]`
      pairs.push(`${escapeText(key)}=${value}`)
    }
  }
  return pairs.join('&')
}

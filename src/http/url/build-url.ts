import type { Query } from '../types.js'
import { toQuery } from '../values/fields.js'
import { toText } from '../values/meaning.js'
import { joinURL } from './join.js'

/** The URL of a base, a path and a query, each of which may be any value that has a text. */
export const buildURL = (base?: string | URL, target?: string | URL, query?: Query): string =>
  joinURL(
    toText(base ?? '', 'base'),
    toText(target ?? '', 'path'),
    typeof query === 'string' ? query : query ? toQuery(query) : '',
  )

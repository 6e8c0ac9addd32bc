import type { Query } from '../types.js'
import { toQuery } from '../values/fields.js'
import { toText } from '../values/meaning.js'
import { joinURL } from './join.js'

/** A string goes as it is written, but for what would end the query or vanish from it. */
const encodeQuery = (query: Query): string =>
  typeof query === 'string'
    ? query.replace(/^\?/, '').replace(/[#\s]/g, encodeURIComponent)
    : query
      ? toQuery(query)
      : ''

/** The URL of a base, a path and a query, each of which may be any value that has a text. */
export const buildURL = (base?: string | URL, target?: string | URL, query?: Query): string =>
  joinURL(toText(base ?? '', 'base'), toText(target ?? '', 'path'), encodeQuery(query))

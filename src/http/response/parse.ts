import type { FetcherError } from '../../error.js'
import { createError } from '../errors/failure.js'
import type { BodyType, Exchange } from '../types.js'

/** Express's `sendStatus` and Koa send a status's own phrase in place of no body. */
const noBody = /^(OK|Created|Accepted)?$/

/**
 * Turns what was read, a `Blob` for `'blob'` and else text, into the value of a response type.
 * SvelteKit's `text()` gives `undefined` for a 204.
 */
export const parseBody = (
  exchange: Exchange,
  body: string | Blob = '',
  type: BodyType,
): unknown => {
  try {
    if (type === 'text' || type === 'blob') return body
    // To `trim`, the byte-order mark that Android's `text()` leaves is white space.
    if (type === 'json')
      return noBody.test(body as string) ? undefined : JSON.parse((body as string).trim())
    if (type === 'dom' && globalThis.document) {
      // A template's content is inert, and keeps rows that have no table around them.
      const template = document.createElement('template')
      template.innerHTML = body as string
      return template.content
    }
  } catch (cause) {
    throw createError('parse', exchange, cause, body)
  }
  throw createError('parse', exchange, `no ${type.toUpperCase()} parser`, body)
}

/** The error for a response that is no success. Its body need not be JSON, and is then kept as text. */
export const httpError = (exchange: Exchange, body: string | Blob): FetcherError => {
  let data
  try {
    data = body ? JSON.parse(body as string) : undefined
  } catch {
    data = body
  }
  return createError('http', exchange, undefined, data)
}

import type { FetcherError } from '../../error.js'
import { createError } from '../errors/failure.js'
import type { Exchange } from '../types.js'

/** Turns what was read, a `Blob` for `'blob'` and else text, into the value of a response type. */
export const parseBody = (exchange: Exchange, body: string | Blob, type: string): unknown => {
  try {
    if (type === 'text' || type === 'blob') return body
    if (type === 'json') return body ? JSON.parse(body as string) : undefined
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
    data = parseBody(exchange, body, 'json')
  } catch {
    data = body
  }
  return createError('http', exchange, undefined, data)
}

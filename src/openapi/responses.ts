import type { ResponseReader } from '../fetcher/types.js'
import { isJSONType, responseTypeFor } from '../http/media-type.js'
import { byContentType } from '../http/response/by-content-type.js'
import { readBody } from '../http/response/text.js'
import type { Rule } from './encoder.js'

/** Many servers call an empty body HTML. */
const orNothing =
  (reader: ResponseReader): ResponseReader =>
  async (...args) => {
    const value = await reader(...args)
    return value === '' ? undefined : value
  }

/** Reads the response as that type, unless the call names its own. With `mayBeEmpty`, no text is `undefined`. */
export const read =
  (responseType: 'json' | 'text' | 'blob' | ResponseReader, mayBeEmpty?: boolean): Rule =>
  (init) => {
    init.responseType ??= (
      mayBeEmpty ? orNothing(responseType as ResponseReader) : responseType
    ) as ResponseReader<never>
  }

/** Asks for the JSON of an operation that offers other types too, unless the call wants one. */
export const accept =
  (type: string, responseType?: ResponseReader): Rule =>
  (init) => {
    if (init.responseType && init.responseType !== 'json') return
    init.headers.accept ??= type
    init.responseType ??= responseType as ResponseReader<never> | undefined
  }

/** Reads a file, whatever it holds. */
export const asBlob: ResponseReader = (response) => response.blob()

/** Reads text, whatever its label. */
export const asText: ResponseReader = (response) => readBody(response, 'text')

/** Reads what is either JSON or a file, as when one of the two comes by a redirect. */
export const asJSONOrBlob: ResponseReader = (response, ...rest) =>
  (isJSONType(response.headers.get('content-type')) ? byContentType : asBlob)(response, ...rest)

/**
 * Reads a string, which servers send both as JSON and as bare text under the same label. So `1.10`
 * stays that text, and so does `null` unless the schema `isNullable`.
 */
export const asString =
  (isNullable = false): ResponseReader =>
  async (response) => {
    const type = response.headers.get('content-type')
    const text = (await readBody(response, 'text')) as string
    if (responseTypeFor(type) === 'blob' && text.includes('\uFFFD')) {
      throw TypeError("the document lists a string, and this is a file: use responseType: 'blob'")
    }
    try {
      const value: unknown = isJSONType(type) ? JSON.parse(text) : text
      return typeof value === 'string' || (isNullable && value === null) ? value : text
    } catch {
      return text
    }
  }

/** Reads a response by its status, where an operation's statuses need different readers. */
export const byStatus =
  (usual: ResponseReader, exceptions: Record<number, ResponseReader>): ResponseReader =>
  (response, ...rest) =>
    (exceptions[response.status] ?? usual)(response, ...rest)

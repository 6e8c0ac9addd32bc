import { responseTypeFor } from '../media-type.js'
import { parseBody } from './parse.js'
import { readBody } from './text.js'

/**
 * A `responseType` that goes by each response's content type: parsed JSON, a string for `text/*`,
 * and else a `Blob`, or `undefined` if that is empty. The result's type is your claim.
 *
 * @example
 * createFetcher<{ args: ['a.csv']; response: string } | { args: ['a.pdf']; response: Blob }>({
 *   buildURI: (_, [name]) => name,
 *   responseType: byContentType,
 * })
 */
export const byContentType = async <TValue = unknown>(
  response: Response,
  init: RequestInit,
  { url }: { url: string },
): Promise<TValue> => {
  const exchange = { url, init, response }
  const type = responseTypeFor(response.headers.get('content-type'))
  const body = await readBody(response, type)
  const isEmpty = type === 'blob' && !(body as Blob).size
  return (isEmpty ? undefined : parseBody(exchange, body, type)) as TValue
}

import type { MergedInit } from '../http/types.js'
import { toList } from '../http/values/inspect.js'
import { encodeQuery } from './query.js'
import type { FlatQuery } from './types.js'

type Fields = Record<string, unknown> | null

const isNative = (body: unknown): body is BodyInit =>
  typeof body === 'string' ||
  ArrayBuffer.isView(body) ||
  [ArrayBuffer, Blob, FormData, URLSearchParams].some((type) => body instanceof type)

/** Encodes a value that fetch cannot send as it is: as a flat form under that label, else as JSON. */
const encodeValue = (fields: Fields, headers: Record<string, string>): string => {
  const isForm = /urlencoded/i.test((headers['content-type'] ??= 'application/json'))
  if (!fields?.toJSON) {
    // Only the top level is searched for what would be lost, which keeps a large body fast.
    for (const name in fields) {
      for (const item of toList(fields[name])) {
        // An input's list of files is no array, and shows itself by its first.
        if (((item as FileList | null)?.[0] ?? item) instanceof Blob)
          throw TypeError(`${name} needs FormData`)
        if (isForm && item?.constructor === Object) throw TypeError(`${name} needs JSON`)
      }
    }
  }
  return isForm ? encodeQuery(fields as FlatQuery) : JSON.stringify(fields)
}

/** Completes `init` with the encoded body, its content type and the method. */
export const withBody = (init: MergedInit, body: unknown = init.body ?? undefined): MergedInit => {
  init.method = init.method?.toUpperCase() ?? (body === undefined ? 'GET' : 'POST')
  if (body === undefined) return init
  // Only fetch knows the boundary.
  if (body instanceof FormData) delete init.headers['content-type']
  init.body = isNative(body) ? body : encodeValue(body as Fields, init.headers)
  return init
}

import type { MergedInit } from '../http/types.js'
import { entriesOf, hasMethod, isIterable, toList } from '../http/values/inspect.js'
import { encodeQuery } from './query.js'
import type { FlatQuery } from './types.js'

type Item = Record<number, unknown> | null | undefined

/** Expo's files, and those of another realm, show themselves only by their members. */
const isFile = (value: unknown): boolean =>
  value instanceof Blob || (hasMethod(value, 'arrayBuffer') && hasMethod(value, 'slice'))

const isFormData = (body: unknown): boolean => globalThis.FormData && body instanceof FormData

const isNative = (body: unknown): body is BodyInit =>
  typeof body === 'string' ||
  ArrayBuffer.isView(body) ||
  body instanceof ArrayBuffer ||
  isFile(body) ||
  isFormData(body) ||
  body instanceof URLSearchParams

/** Encodes a value that fetch cannot send as it is: as a flat form under that label, else as JSON. */
const encodeValue = (body: unknown, headers: Record<string, string>): string => {
  const isForm = /urlencoded/i.test((headers['content-type'] ??= 'application/json'))
  if (!(body as Date | null)?.toJSON) {
    // Only the top level is searched for what would be lost, which keeps a large body fast.
    for (const [name, value] of entriesOf<Item | Item[]>(isIterable(body) ? { body } : body)) {
      for (const item of toList(value)) {
        // An input's list of files is no array, and shows itself by its first.
        if (isFile(item) || isFile(item?.[0])) throw TypeError(`${name} needs FormData`)
        if (isForm && item?.constructor === Object) throw TypeError(`${name} needs JSON`)
      }
    }
  }
  return isForm ? encodeQuery(body as FlatQuery) : JSON.stringify(body)
}

/** Completes `init` with the encoded body, its content type and the method. */
export const withBody = (init: MergedInit, body: unknown = init.body ?? undefined): MergedInit => {
  init.method = init.method?.toUpperCase() ?? (body === undefined ? 'GET' : 'POST')
  if (body === undefined) return init
  // Only fetch knows the boundary.
  if (isFormData(body)) delete init.headers['content-type']
  init.body = isNative(body) ? body : encodeValue(body, init.headers)
  return init
}

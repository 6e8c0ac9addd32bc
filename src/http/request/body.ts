import { markToPassOn } from '../errors/pass-on.js'
import { refusal } from '../errors/refusal.js'
import { essenceOf, json, multipart, urlencoded } from '../media-type.js'
import type { MergedInit } from '../types.js'
import { toFormData, toQuery } from '../values/fields.js'
import { toFileBody } from '../values/files.js'
import { isExpoFile, isInstance, isNativeBody, isStream } from '../values/inspect.js'
import { findLoss } from '../values/json.js'
import { isRecord, toText, unsendable } from '../values/meaning.js'

/** Encodes a value that fetch cannot send as it is, by its content type or else by what it holds. */
const encodeValue = (value: unknown, { headers, method }: MergedInit): BodyInit => {
  const type = essenceOf(headers['content-type'])
  headers['content-type'] ??= json
  if (type === urlencoded) return toQuery(value)
  if (type === multipart) return toFormData(value)!

  const loss = findLoss(value, !!type)
  if (!loss) return JSON.stringify(value)
  // With no content type, a file makes the body a form.
  const form = !type && globalThis.FormData && isRecord(value) && toFormData(value, method)
  if (form) return form
  throw unsendable(loss[0], `JSON body${loss[1]}`)
}

/** A fetch that cannot send a stream asks for its text, and would send "[object …]". */
const refuseText = (): never => {
  throw markToPassOn(refusal('body', 'a stream or form-data package here'))
}

/** Completes `init` with the encoded body, its content type and the method. */
export const withBody = (
  init: MergedInit & { duplex?: 'half' },
  body: unknown = init.body ?? undefined,
): MergedInit => {
  init.method = init.method?.toUpperCase() ?? (body === undefined ? 'GET' : 'POST')
  for (const name in init.headers) {
    const text = toText(init.headers[name], name)
    if (typeof init.headers[name] === 'object') init.headers[name] = text
    try {
      // Runtimes differ in what they take, and their own errors quote the value.
      if (/[^ -~]/.test(text)) new Headers([[name, text]])
    } catch {
      throw refusal(name, 'invalid (use encodeURIComponent)')
    }
  }
  if (body === undefined) return init

  if (isStream(body)) {
    init.duplex = 'half'
    ;(body as object).toString = refuseText
  } else if (isExpoFile(body)) body = toFileBody(body as Blob, init.headers)
  else if (!isNativeBody(body)) body = encodeValue(body, init)
  if (isInstance(body, 'FormData')) {
    // Only fetch knows the boundary.
    delete init.headers['content-type']
    if ('getBoundary' in (body as object)) (body as object).toString = refuseText
  }
  init.body = body as BodyInit
  return init
}

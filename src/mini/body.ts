import type { MergedInit } from '../http/types.js'
import { isDeviceFile, isInstance } from '../http/values/inspect.js'
import { maxDepth } from '../http/values/meaning.js'
import { encodeQuery } from './query.js'
import { hasJSON, isNative, isRecord, needsForm, refuse, toText } from './values.js'

/** Refuses the first value that JSON would lose. A replacer would take three times as long. */
const checkJSON = (value: unknown, name: string, type: string | undefined, depth = 0): void => {
  if (typeof value !== 'object' || !value || hasJSON(value)) return
  if (depth > maxDepth) refuse(name, 'to be less deep, and not circular')
  if (Array.isArray(value)) for (const item of value) checkJSON(item, name, type, depth + 1)
  else if (isRecord(value) && (type || !isDeviceFile(value))) {
    for (const key in value) checkJSON(value[key as keyof object], key, type, depth + 1)
  } else refuse(name, needsForm(value) ? 'FormData' : 'plain data')
}

/** Encodes a value that fetch cannot send as it is: as a flat form under that label, else as JSON. */
const encodeValue = (body: unknown, headers: Record<string, string>): string => {
  const type = headers['content-type']
  headers['content-type'] ??= 'application/json'
  if (/^[^;]*urlencoded/i.test(type!)) return encodeQuery(body ?? '')
  checkJSON(body, 'body', type)
  if (/^multipart/i.test(type!)) refuse('body', 'FormData')
  return JSON.stringify(body) ?? refuse('body', 'plain data')
}

/** Completes `init` with the encoded body, its content type and the method. */
export const withBody = (init: MergedInit, body: unknown = init.body ?? undefined): MergedInit => {
  init.method = init.method?.toUpperCase() ?? (body === undefined ? 'GET' : 'POST')
  for (const name in init.headers) init.headers[name] = toText(init.headers[name], name)
  if (body === undefined) return init
  // Only fetch knows the boundary.
  if (isInstance(body, 'FormData')) delete init.headers['content-type']
  init.body = isNative(body) ? body : encodeValue(body, init.headers)
  return init
}

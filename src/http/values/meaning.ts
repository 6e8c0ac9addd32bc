import { refusal } from '../errors/refusal.js'
import { refuseDraft } from './draft.js'
import {
  hasMethod,
  isDeviceFile,
  isIterable,
  isNativeBody,
  isRef,
  isStream,
  tagOf,
} from './inspect.js'

/** Deeper than any real data, and short of where a stack overflows. */
export const maxDepth = 2000

/** Stands in an error for a value that has no end. */
export const endless = 'circular or too deep'

const hintFor = (value: object): string | undefined =>
  isRef(value)
    ? 'use .value'
    : isDeviceFile(value)
      ? 'use multipart/form-data'
      : value.constructor?.name

/** The error for a value that cannot be sent under that name. */
export const unsendable = (value: unknown, name: string): TypeError => {
  const tag = tagOf(value)
  const detail = {
    Map: 'use an object',
    Object: tag === 'Object' && hintFor(value as object),
    Promise: 'await it',
    Set: 'use an array',
  }[tag]
  return refusal(
    name,
    value === endless ? value : detail && detail !== tag ? `${tag} (${detail})` : tag,
  )
}

/** Whether an object's class, or one above it, has more than methods: a getter, a text, a private field. */
const hidesState = (value: object): boolean => {
  const prototype = Object.getPrototypeOf(value)
  return (
    // Object.prototype, of any realm, has no parent.
    prototype &&
    Object.getPrototypeOf(prototype) &&
    (Object.entries(Object.getOwnPropertyDescriptors(prototype)).some(
      ([name, { get }]) => get || name === 'toString',
    ) ||
      // Only its source shows a private field.
      /\.#/.test(prototype.constructor) ||
      hidesState(prototype))
  )
}

/** Whether an instance has fields, or nothing more to it. A built-in list's are only its indexes. */
export const showsItself = (value: object): boolean =>
  !isRef(value) &&
  (Object.keys(value).length
    ? tagOf(value) === 'Object' || !isIterable(value)
    : tagOf(value) === 'Object' && !isIterable(value) && !hidesState(value))

/** Whether a value is an object whose own fields are all that JSON need say of it. */
export const isRecord = (value: unknown): value is object =>
  typeof value === 'object' &&
  !isStream(value) &&
  !refuseDraft(value!) &&
  ((value!.constructor === Object && !isIterable(value)) ||
    (!isNativeBody(value) && showsItself(value!)))

/** What a value says that it stands for, as a date or a database id does. Else, the value. */
export const meaningOf = (value: unknown, name: string): unknown => {
  const hasJSON = hasMethod(value, 'toJSON')
  const meaning = hasJSON ? value.toJSON() : undefined
  if (meaning != null) return meaning
  if (hasMethod(value, 'toISOString')) return value.toISOString()
  // An invalid date gives `null`, which must not pass for a field that was left out.
  if (hasJSON) throw refusal(name, 'invalid')
  return value
}

/** A value as text. One that has no text of its own is refused. */
export const toText = (value: unknown, name: string): string => {
  if (typeof value === 'number' || typeof value === 'string') return String(value)
  const text = String(meaningOf(value, name))
  if (typeof value === 'function' || typeof value === 'symbol' || text.includes('[object '))
    throw unsendable(value, name)
  return text
}

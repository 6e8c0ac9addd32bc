// Mini sends what the main entry would send, or else refuses. These are its shorter tests of a value.

import {
  hasMethod,
  isDeviceFile,
  isInstance,
  isIterable,
  isStream,
} from '../http/values/inspect.js'
import { showsItself } from '../http/values/meaning.js'

export const refuse = (name: string, need: string): never => {
  throw TypeError(`${name} needs ${need}`)
}

/** Expo's files, and those of another realm, show themselves only by their members. */
const isFile = (value: unknown): boolean =>
  value instanceof Blob || (hasMethod(value, 'arrayBuffer') && hasMethod(value, 'slice'))

/** Whether fetch sends a value as it is. A form of the form-data package is a Node stream. */
export const isNative = (value: unknown): value is BodyInit =>
  (isInstance(value, 'String', 'ArrayBuffer', 'URLSearchParams', 'FormData') &&
    !hasMethod(value, 'pipe')) ||
  ArrayBuffer.isView(value) ||
  isFile(value)

/** Whether an object's own fields are all that there is to it. */
export const isRecord = (value: object): boolean =>
  !isStream(value) &&
  (value.constructor === Object
    ? !isIterable(value)
    : !isNative(value) && !hasMethod(value, 'pipe') && showsItself(value))

/** Whether a value says what it stands for, as a date and a `URL` do. A file is always a file. */
export const hasJSON = (value: unknown): value is { toJSON(): unknown } =>
  typeof (value as Date | undefined)?.toJSON === 'function' && !isFile(value)

/** Whether only a form can hold an object. An input's list of files shows itself by its first. */
export const needsForm = (value: object): boolean =>
  isNative(value) || isFile((value as FileList)[0]) || isDeviceFile(value)

export const toText = (value: unknown, name: string, need = 'a string'): string => {
  const meaning = (hasJSON(value) && value.toJSON()) || value
  return Object(meaning) === meaning
    ? refuse(name, needsForm(value as object) ? 'FormData' : need)
    : `${meaning}`
}

// How a file gets into a request. React Native's fetch reads one from its address, and Expo's
// asks it for its bytes. Which of them will send it is not known here.

import { markToPassOn } from '../errors/pass-on.js'
import { refusal } from '../errors/refusal.js'
import { hasNativeForms } from '../platform.js'
import { isBinary, isBlob, isExpoFile } from './inspect.js'
import { unsendable } from './meaning.js'

type AnyFile = Blob & { name?: string; uri?: string }

/** Android sends no file from an address without a type. */
const unknownType = 'application/octet-stream'

/** A file as both fetches take it. A fetch that would lose it gets an error that names `field`. */
const toPortable = (file: AnyFile, field: string, type: string): Blob => {
  const refuse = (): never => {
    throw markToPassOn(refusal(field, "such a file, except under Expo's fetch"))
  }
  // React Native's own `Blob` cannot read itself.
  const arrayBuffer = (): Promise<ArrayBuffer> =>
    file.arrayBuffer?.() ?? new Response(file).arrayBuffer()
  const bytes = async (): Promise<Uint8Array> => new Uint8Array(await arrayBuffer())
  const fields = {
    name: file.name ?? 'blob',
    type: type || (file.uri ? unknownType : ''),
    get uri(): string {
      return file.uri ?? refuse()
    },
  }
  // React Native copies the own fields to native code, which has no use for the rest.
  return Object.setPrototypeOf(fields, {
    get size(): number {
      return file.size
    },
    arrayBuffer,
    bytes,
    toString: refuse,
  })
}

/** One of Expo's files as a whole body, labelled unless `headers` has a type. */
export const toFileBody = (file: Blob, headers: Record<string, string | undefined>): Blob =>
  toPortable(file, 'body', (headers['content-type'] ??= file.type || unknownType))

/** Whether a form takes a value as a file. In React Native, `{ uri, name, type }` is one. */
export const isFormFile = (value: unknown): boolean =>
  isBinary(value) || (!!(value as AnyFile | undefined)?.uri && hasNativeForms())

/** A field's value as a form takes it. A file that has no type of its own gets `type`, if it can. */
export const toFormValue = (value: unknown, name: string, type = ''): Blob => {
  if (isBlob(value)) {
    const isPlain = !isExpoFile(value) && !hasNativeForms()
    return isPlain ? value : toPortable(value, name, value.type || type)
  }
  if (!isBinary(value)) return value as Blob
  if (hasNativeForms()) throw unsendable(value, name)
  return new Blob([value], { type })
}

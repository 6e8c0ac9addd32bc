import { isInstance, isIterable } from '../../http/values/inspect.js'
import type { FetchInit, FetchInput } from '../types.js'
import { readArgs, type FetchArgs } from './fetch-args.js'

/** Our own copies, which nested wrappers need not copy again. */
const copies = new WeakSet<object>()

/** A copy of a body that can be changed. Forms that cannot be listed, as React Native's, have none. */
const copyBody = (body: unknown): BodyInit | undefined => {
  if (isInstance(body, 'ArrayBuffer')) return (body as ArrayBuffer).slice(0)
  if (ArrayBuffer.isView(body)) {
    const view = isIterable(body)
      ? body
      : new Uint8Array(body.buffer, body.byteOffset, body.byteLength)
    // A Buffer's own `slice` shares its bytes.
    return Uint8Array.prototype.slice.call(view)
  }
  if (isInstance(body, 'FormData', 'URLSearchParams') && isIterable(body)) {
    const copy = new (body.constructor as typeof FormData)()
    for (const [name, value] of body as Iterable<[string, string]>) copy.append(name, value)
    return copy
  }
}

/** Reads a call that may be sent later. Fetch takes a body's content at once, so this does too. */
export const keepArgs = (input: FetchInput, given?: FetchInit): FetchArgs => {
  const args = readArgs(input, given)
  const { body } = args.init
  const copy = body && typeof body === 'object' && !copies.has(body) && copyBody(body)
  if (copy) copies.add((args.init.body = copy) as object)
  return args
}

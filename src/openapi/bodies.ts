import { refusal } from '../http/errors/refusal.js'
import * as mediaType from '../http/media-type.js'
import { refuseToClear } from '../http/values/emptied.js'
import { fieldsOf } from '../http/values/fields.js'
import { isBlob, isInstance, isNativeBody, isStream } from '../http/values/inspect.js'
import { toText } from '../http/values/meaning.js'
import type { Rule } from './encoder.js'
import { encodeFields, type Style, type Styles } from './styles.js'

/** One media type that an operation takes. */
export interface Media {
  type: string
  /** Whether a body is one for this type, where an operation takes several. */
  suits(body: unknown): boolean
  /** Encodes a body, unless it is encoded already. `route` is given unless the caller asked for this type. */
  encode(body: unknown, route?: string): unknown
}

export const isEncoded = (body: unknown): boolean => isNativeBody(body) || isStream(body)

/** JSON. `takesString` says that the schema allows a string, which is then a value to quote. */
export const json = (type = mediaType.json, takesString = false): Media => {
  const isValue = (body: unknown): boolean => takesString && typeof body === 'string'
  return {
    type,
    // A list is no merge patch, and an object is no JSON Patch.
    suits: (body) =>
      isEncoded(body)
        ? isValue(body)
        : !type.includes(Array.isArray(body) ? 'merge-patch' : 'json-patch'),
    // The call itself encodes the rest, by the content type.
    encode: (body) => (isValue(body) ? JSON.stringify(body) : body),
  }
}

/** Gives a form's fields back, unless it would fail to clear one. To look into an iterator would spend it. */
export const unlessClearing = (body: unknown, route: string | undefined): [string, unknown][] => {
  const fields = fieldsOf(body)
  const emptied = fields.find(([, value]) => {
    const items = Array.isArray(value) || value instanceof Set ? [...value] : [value]
    return !items.length || items.includes(null)
  })
  refuseToClear(route?.split(' ')[0], emptied?.[0])
  return fields
}

/** An urlencoded form. */
export const urlencoded = (common: Style, exceptions: Styles = {}): Media => ({
  type: mediaType.urlencoded,
  suits: (body) => !isEncoded(body) || isInstance(body, 'URLSearchParams'),
  encode: (body, route) =>
    isEncoded(body) ? body : encodeFields(unlessClearing(body, route), common, exceptions),
})

/** Text or bytes of any other type, which the caller has to write. */
export const raw = (type: string): Media => ({
  type,
  suits: (body) => isEncoded(body) || typeof body !== 'object',
  encode(body) {
    if (isEncoded(body)) return body
    if (typeof body === 'object') throw refusal(`a body of ${type}`, 'an object')
    return toText(body, 'body')
  },
})

/** Picks one of several media types: the caller's, a blob's own, or the first that suits the body. */
export const oneOf =
  (...choices: [Media, Media, ...Media[]]) =>
  (body: unknown, ownType: unknown): Media => {
    const wanted = mediaType.essenceOf(String(ownType ?? (isBlob(body) ? body.type : '')))
    return (
      choices.find(({ type }) => mediaType.essenceOf(type) === wanted) ??
      choices.find((choice) => choice.suits(body)) ??
      choices.find(({ type }) => type !== mediaType.multipart)!
    )
  }

/** Encodes the body and labels it. The caller's own content type wins, with a body that fits it. */
export const body =
  (choice: Media | ReturnType<typeof oneOf>): Rule =>
  (init, route) => {
    const { body, headers } = init as { body: unknown; headers: Record<string, string> }
    if (body === undefined) return
    const ownType = headers['content-type']
    const { type, encode } = typeof choice === 'function' ? choice(body, ownType) : choice

    if (!ownType) {
      // A wildcard is no label, and leaves that to fetch.
      if (!type.includes('*') && !isInstance(body, 'URLSearchParams'))
        headers['content-type'] = type
    } else if (isEncoded(body) || mediaType.essenceOf(ownType) !== mediaType.essenceOf(type)) return
    init.body = encode(body, ownType ? undefined : route)
    // A form that we have written out has its boundary in its type.
    if (init.body !== body && isBlob(init.body)) headers['content-type'] = init.body.type
  }

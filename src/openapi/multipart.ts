import { refusal } from '../http/errors/refusal.js'
import * as mediaType from '../http/media-type.js'
import { hasNativeForms } from '../http/platform.js'
import { isList } from '../http/values/fields.js'
import { isFormFile, toFormValue } from '../http/values/files.js'
import { isBlob, isInstance } from '../http/values/inspect.js'
import { toJSON } from '../http/values/json.js'
import { toText } from '../http/values/meaning.js'
import { isEncoded, unlessClearing, type Media } from './bodies.js'
import { compose, fieldMark } from './compose.js'
import { isStructured, itemsOf, styleFields, type Style, type Styles } from './styles.js'

/** Adds one field to a multipart form. */
export type PartStyle = (form: FormData, name: string, value: unknown) => void

/** React Native sends a part's own `string` and `type`. Expo asks it for its `bytes`. */
class TypedText {
  constructor(
    readonly string: string,
    readonly type: string,
  ) {}

  bytes(): Uint8Array {
    return new TextEncoder().encode(this.string)
  }
}

const appendTyped = (form: FormData, name: string, text: string, type: string): void =>
  hasNativeForms()
    ? form.append(name, new TypedText(text, type) as unknown as Blob)
    : form.append(name, new Blob([text], { type }), fieldMark)

/** Adds a file. One that has no type of its own gets `type`. */
const appendFile = (form: FormData, name: string, given: unknown, type = ''): void => {
  const file = toFormValue(given, name, type)
  if (hasNativeForms() || (isBlob(given) && (file.type || !type))) form.append(name, file)
  else form.append(name, new Blob([file], { type }), (given as Partial<File>).name ?? 'blob')
}

/**
 * A part for each item: a file, JSON for what has a structure, or text. `type` is the field's
 * `contentType`, and `isFile` says that its schema is binary. With a `textType`, a string is the
 * content as it is, and goes as a field of that type.
 */
export const part =
  (type?: string, isFile = false, textType?: string): PartStyle =>
  (form, name, value) => {
    for (const item of itemsOf(value)) {
      if (textType && typeof item === 'string') {
        if (textType === 'text/plain') form.append(name, item)
        else appendTyped(form, name, item, textType)
      } else if (isFile && typeof item === 'string') appendFile(form, name, new Blob([item]), type)
      else if (isFormFile(item)) appendFile(form, name, item, type)
      else if (mediaType.isJSONType(type) || isStructured(item, name)) {
        if (type && !mediaType.isJSONType(type)) throw refusal(`a part of ${type}`, 'an object')
        appendTyped(form, name, toJSON(item, name), type ?? mediaType.json)
      } else if (type) appendTyped(form, name, toText(item, name), type)
      else form.append(name, toText(item, name))
    }
  }

/** A field that has a style of the query's, as OpenAPI 3.1 allows. A part needs no escaping. */
export const styledPart =
  (style: Style): PartStyle =>
  (form, name, value) => {
    const items = itemsOf(value)
    if (items.some(isFormFile)) return part()(form, name, items)
    for (const pair of style(name, isList(value) ? items : value, String)) form.append(...pair)
  }

/** To look into an iterator would spend it, so it goes where it can hold anything. */
const mayHoldFile = (value: unknown): boolean =>
  (isList(value) && 'next' in value) || itemsOf(value).some(isFormFile)

/** A multipart form. Ahead of JSON or another form, it is `onlyForFiles`. */
export const multipart = (exceptions: Styles<PartStyle> = {}, onlyForFiles = false): Media => ({
  type: mediaType.multipart,
  suits: (body) =>
    isInstance(body, 'FormData') ||
    (!isEncoded(body) && (!onlyForFiles || Object.values(body ?? {}).some(mayHoldFile))),
  encode(body, route) {
    if (isEncoded(body)) return body
    const form = new FormData()
    for (const [name, value, add] of styleFields(unlessClearing(body, route), part(), exceptions))
      add(form, name, value)
    return hasNativeForms() ? form : compose(form)
  },
})

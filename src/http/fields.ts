import { entriesOf, isBinary, isBlob, isInstance, isIterable, tagOf } from './inspect.js'
import { isRecord, maxDepth, meaningOf, toText, unsendable } from './values.js'

/** One pair of a query or a form. */
export type Field = [name: string, value: string | Blob]

/** Gives the file that a value is, where a form can hold one. */
type ToFile = (value: unknown) => unknown

/** Flattens a record, or its entries, into pairs: `tag=a&tag=b`, `f[age]=3`, `f[0][age]=3`. */
export const flatten = (record: unknown, toFile?: ToFile): Field[] => {
  const fields: Field[] = []

  const addAll = (entries: unknown, parent: string, depth: number, isList?: boolean): void => {
    for (const entry of entriesOf(entries)) {
      if (!Array.isArray(entry)) throw unsendable(entry, 'entry')
      const [key, given] = [toText(entry[0], 'key'), entry[1]]
      const name = depth ? `${parent}[${key}]` : key
      // An item of a list takes the list's name, unless it has fields of its own.
      const leafName = isList ? parent : name
      const file = toFile?.(given)
      const value = meaningOf(given, name)

      if (file) fields.push([leafName, file as Blob])
      else if (value == null) continue
      else if (depth > maxDepth || isBinary(given)) throw unsendable(given, name, depth)
      else if (isInstance(value, 'Map') || (tagOf(value) === 'Object' && isRecord(value))) {
        addAll(value, name, depth + 1)
      } else if (isIterable(value) && !isInstance(value, 'String', 'URLSearchParams')) {
        addAll([...value].entries(), name, depth + 1, true)
      } else fields.push([leafName, toText(value, name)])
    }
  }

  const entries = meaningOf(record ?? {}, 'fields')
  if (!isIterable(entries) && !isRecord(entries)) throw unsendable(record, 'fields')
  addAll(entries, '', 0)
  return fields
}

/** A record as a query or an urlencoded form, neither of which can hold a file. */
export const toSearchParams = (record: unknown): URLSearchParams =>
  new URLSearchParams(flatten(record) as string[][])

const toBlob: ToFile = (value) => isBinary(value) && (isBlob(value) ? value : new Blob([value]))

/** React Native's forms take a file by its address, and cannot take bytes. */
const toAddressedFile: ToFile = (value) => (value as { uri?: string } | undefined)?.uri && value

export const toFormData = (record: unknown): FormData => {
  const form = new FormData()
  for (const field of flatten(record, 'getParts' in form ? toAddressedFile : toBlob)) {
    form.append(...field)
  }
  return form
}

export const holdsBlob = (record: unknown): boolean =>
  flatten(record, (value) => isBinary(value) && value).some(([, value]) => isBlob(value))

import { isFormFile, toFormValue } from './files.js'
import { entriesOf, isBinary, isBlob, isInstance, isIterable, tagOf } from './inspect.js'
import { endless, isRecord, maxDepth, meaningOf, toText, unsendable } from './meaning.js'

/** One pair of a query or a form. For an item of a list, `path` is its name with its index. */
export type Field = [name: string, value: string | Blob, path: string]

type IsFile = (value: unknown) => boolean

/** Whether a value goes as named fields: a `Map`, or a record that has no text of its own. */
export const isKeyed = (value: unknown): boolean =>
  isIterable(value) ? isInstance(value, 'Map') : tagOf(value) === 'Object' && isRecord(value)

/** Whether a value goes as a list of items. Text, bytes and a `Map` can be iterated too. */
export const isList = (value: unknown): value is Iterable<unknown> =>
  isIterable(value) && !isInstance(value, 'Map', 'String', 'URLSearchParams') && !isBinary(value)

/**
 * What a value stands for in a query or a form. The `toJSON` of a Buffer or of a file shows none of
 * its content, and to ask a scalar takes time.
 */
export const fieldMeaningOf = (value: unknown, name: string): unknown =>
  typeof value !== 'object' || isBinary(value) ? value : meaningOf(value, name)

/** The pairs that a whole query or form stands for. What has none is refused. */
export const fieldsOf = (record: unknown): [string, unknown][] => {
  const meaning = fieldMeaningOf(record ?? {}, 'fields')
  if (!(typeof meaning === 'object' && (isIterable(meaning) || isRecord(meaning)))) {
    throw unsendable(record, 'fields')
  }
  const entries = [...entriesOf(meaning)]
  for (const entry of entries) if (!Array.isArray(entry)) throw unsendable(entry, 'entry')
  return entries
}

/** Flattens a record, or its entries, into pairs: `tag=a&tag=b`, `f[age]=3`, `f[0][age]=3`. */
export const flatten = (record: unknown, isFile?: IsFile): Field[] => {
  const fields: Field[] = []

  const addAll = (
    entries: unknown,
    parents: unknown[],
    parent?: string,
    areItems?: boolean,
  ): void => {
    for (const [given, item] of entriesOf(entries)) {
      const key = toText(given, 'key')
      const name = parents.length > 1 ? `${parent}[${key}]` : key
      const value = fieldMeaningOf(item, name)
      // An item of a list takes the list's name, unless it has fields of its own.
      const leafName = areItems ? parent! : name

      if (value == null) continue
      if (typeof value !== 'object') fields.push([leafName, toText(value, name), name])
      else if (isFile?.(value)) fields.push([leafName, value as Blob, name])
      else if (isBinary(value)) throw unsendable(value, name)
      else if (parents.includes(item) || parents.length > maxDepth) throw unsendable(endless, name)
      else if (isKeyed(value)) addAll(value, [...parents, item], name)
      else if (isList(value)) addAll([...value].entries(), [...parents, item], name, true)
      else fields.push([leafName, toText(value, name), name])
    }
  }

  addAll(fieldsOf(record), [record])
  return fields
}

/** A record as a query or an urlencoded form, neither of which can hold a file. */
export const toQuery = (record: unknown): string => {
  const search = new URLSearchParams()
  for (const [name, value] of flatten(record)) search.append(name, value as string)
  return search.toString()
}

/** A record as a multipart form. With `onlyForFiles`, one that needs no form gives `undefined`. */
export const toFormData = (record: unknown, onlyForFiles?: boolean): FormData | undefined => {
  const form = new FormData()
  const isFile: IsFile = (value) => {
    // An input's list counts with no file chosen too, or the server would get JSON only then.
    if (isBlob(value) || isInstance(value, 'FileList')) onlyForFiles = false
    return isFormFile(value)
  }
  for (const [name, value] of flatten(record, isFile)) {
    form.append(name, toFormValue(value, name))
  }
  return onlyForFiles ? undefined : form
}

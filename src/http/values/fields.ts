import { refuseToClear } from './emptied.js'
import { isFormFile, toFormValue } from './files.js'
import { entriesOf, isBinary, isBlob, isInstance, isIterable, tagOf } from './inspect.js'
import { endless, isRecord, maxDepth, meaningOf, toText, unsendable } from './meaning.js'

/** One pair of a query or a form. An item of a list also has its name with its index, and the list's name. */
export type Field = [name: string, value: string | Blob, path: string, list: string | undefined]

type IsFile = (value: unknown) => boolean
type OnEmpty = (name: string) => void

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

/**
 * Flattens a record, or its entries, into pairs: `tag=a&tag=b`, `f[age]=3`, `f[0][tags][0]=a`.
 * `onEmpty` is told of each `null` and each empty list, as neither gives a pair.
 */
export const flatten = (record: unknown, isFile?: IsFile, onEmpty?: OnEmpty): Field[] => {
  const fields: Field[] = []

  const addAll = (
    entries: unknown,
    parents: unknown[],
    lists: number,
    parent?: string,
    list?: string,
  ): void => {
    for (const [given, item] of entriesOf(entries)) {
      const key = toText(given, 'key')
      const path = parents.length > 1 ? `${parent}[${key}]` : key
      const value = fieldMeaningOf(item, path)
      // An item takes its list's name. Inside another list, that would lose the shape.
      const name = (lists < 2 && list) || path

      if (value === null) onEmpty?.(path)
      if (value == null) continue
      if (typeof value !== 'object') fields.push([name, toText(value, path), path, list])
      else if (isFile?.(value)) fields.push([name, value as Blob, path, list])
      else if (isBinary(value)) throw unsendable(value, path)
      else if (parents.includes(item) || parents.length > maxDepth) throw unsendable(endless, path)
      else if (isKeyed(value)) addAll(value, [...parents, item], lists, path)
      else if (isList(value)) {
        const items = [...value]
        // An input with no file chosen clears nothing.
        if (!items.length && !isInstance(value, 'FileList')) onEmpty?.(path)
        addAll(items.entries(), [...parents, item], lists + 1, path, path)
      } else fields.push([name, toText(value, path), path, list])
    }
  }

  addAll(fieldsOf(record), [record], 0)
  return fields
}

/** A record as a query or an urlencoded form, neither of which can hold a file. */
export const toQuery = (record: unknown): string => {
  const search = new URLSearchParams()
  for (const [name, value] of flatten(record)) search.append(name, value as string)
  return search.toString()
}

/**
 * A record as a multipart form. With `method`, the caller has not asked for a form. So a record with
 * no file gives `undefined`, and one that would fail to clear a field is refused.
 */
export const toFormData = (record: unknown, method?: string): FormData | undefined => {
  const form = new FormData()
  let needsForm = !method
  let emptied: string | undefined
  const isFile: IsFile = (value) => {
    // An input's list counts with no file chosen too, or the server would get JSON only then.
    needsForm ||= isBlob(value) || isInstance(value, 'FileList')
    return isFormFile(value)
  }
  for (const [name, value] of flatten(record, isFile, (name) => (emptied ??= name))) {
    form.append(name, toFormValue(value, name))
  }
  if (!needsForm) return undefined
  refuseToClear(method, emptied)
  return form
}

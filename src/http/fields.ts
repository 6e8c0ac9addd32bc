import { entriesOf, kindOf } from './inspect.js'

/** Flattens a record into a query or a form: `tag=a&tag=b`, `f[age]=3`, `f[0][age]=3`. */
export const appendFields = <TTarget extends URLSearchParams | FormData>(
  target: TTarget,
  fields: unknown,
  parent?: string,
  isList?: unknown,
): TTarget => {
  for (const [key, field] of entriesOf<Partial<Date> | undefined>(fields)) {
    const value: unknown = field?.toISOString?.() ?? field
    const name = parent ? `${parent}[${key}]` : key
    if (kindOf(value) === 'object') {
      // The spread gives a list its indexes as keys, and `null` no fields.
      appendFields(target, { ...(value as object) }, name, (value as unknown[])?.[Symbol.iterator])
    } else if (value !== undefined) target.append(isList ? parent! : name, value as string)
  }
  return target
}

import { listOf, type Node } from './references.js'
import type { Literal } from './types.js'

const isLiteral = (value: unknown): value is Literal =>
  value === null ||
  typeof value === 'string' ||
  typeof value === 'boolean' ||
  Number.isFinite(value)

/** The types that a schema names. YAML reads a bare `null` among them as the value. */
export const typeNamesOf = ({ type }: Node): string[] =>
  (Array.isArray(type) ? type : type === undefined ? [] : [type]).map((name) =>
    name === 'integer' ? 'number' : String(name),
  )

/**
 * The values of a schema's `const` or `enum`, if a type can list them. Where they contradict its
 * `type`, as when YAML has read "1.0" as a number, it is the list that is wrong.
 */
export function valuesOf(schema: Node): Literal[] | undefined {
  const values = 'const' in schema ? [schema.const] : listOf(schema.enum)
  if (!values.length || !values.every(isLiteral)) return undefined
  const names = typeNamesOf(schema)
  const fits = (value: Literal): boolean => value === null || names.includes(typeof value)
  return !names.length || values.every(fits) ? values : undefined
}

// The fields of an object's type. `whole` is all that the object must fit, the schema included.
import { choicesOf, fieldSchemasOf, lineageOf, otherFieldsOf } from './composition.js'
import { listOf, nodeOf, type Node } from './references.js'
import { typeOf } from './schemas.js'
import type { Scope } from './scope.js'
import {
  intersection,
  neverType,
  notesOf,
  objectType,
  union,
  unknownType,
  type Member,
  type Type,
} from './types.js'

const namesOf = ({ properties }: Node): string[] => Object.keys(nodeOf(properties))

const requiredOf = ({ required }: Node): string[] => listOf(required).map(String)

export const hasOwnFields = (schema: Node): boolean =>
  namesOf(schema).length > 0 || otherFieldsOf(schema).length > 0

/** Whether a field is for the other side alone. One part can say so for all. */
export function isHidden(scope: Scope, whole: Node[], name: string): boolean {
  let isReadOnly = false
  let isWriteOnly = false
  for (const field of fieldSchemasOf(whole, name)) {
    for (const { readOnly, writeOnly } of lineageOf(scope.document, field)) {
      isReadOnly ||= readOnly === true
      isWriteOnly ||= writeOnly === true
    }
  }
  if (scope.current && isReadOnly !== isWriteOnly) scope.current.isMarked = true
  return scope.side === 'response' ? isWriteOnly && !isReadOnly : isReadOnly && !isWriteOnly
}

/** Whether the schemas around a part hide a field that the part has on its own. */
export function losesField(scope: Scope, part: Node, around: Node[]): boolean {
  if (!around.length) return false
  const lineage = lineageOf(scope.document, part)
  const beside = around.filter((schema) => schema.properties && !lineage.includes(schema))
  return beside
    .flatMap(namesOf)
    .some(
      (name) =>
        lineage.some((one) => [...namesOf(one), ...requiredOf(one)].includes(name)) &&
        isHidden(scope, beside, name) &&
        !isHidden(scope, lineage, name),
    )
}

/** The type of a field that a schema requires, and leaves to its parts or its choices to describe. */
function borrowedTypeOf(scope: Scope, schema: Node, whole: Node[], name: string): Type {
  const typeIn = (schemas: Node[]): Type =>
    intersection(fieldSchemasOf(schemas, name).map((field) => typeOf(scope, field)))
  if (fieldSchemasOf(whole, name).length) return typeIn(whole)
  const lists = whole.flatMap((part) => choicesOf(scope.document, part))
  const chosen = lists.map((list) =>
    union(list.map((one) => typeIn(lineageOf(scope.document, one)))),
  )
  return intersection([...chosen, typeOf(scope, schema.additionalProperties || true)])
}

/** The type of the keys that have no name, if an object takes any. */
function restOf(scope: Scope, schema: Node, whole: Node[]): Type | undefined {
  const others = otherFieldsOf(schema)
  if (!others.length && namesOf(schema).length) return undefined
  if (others.length) {
    // An index signature would also bind the fields of the other parts.
    const isShared = whole.some((part) => part !== schema && namesOf(part).length)
    return isShared ? unknownType : union(others.map((other) => typeOf(scope, other)))
  }
  const choices = choicesOf(scope.document, schema).flat()
  const chosen = choices.flatMap((choice) => lineageOf(scope.document, choice))
  if (whole.some(hasOwnFields) || chosen.some(hasOwnFields)) return undefined
  if (schema.additionalProperties !== false) return unknownType
  return schema.required || schema.oneOf || schema.anyOf ? undefined : neverType
}

/** The scope of an object's fields. Only those at the top of a form can be files. */
function insideOf(scope: Scope): Scope {
  if (scope.side === 'form') return { ...scope, side: 'part' }
  return scope.side === 'part' ? { ...scope, side: 'request' } : scope
}

/** The fields that a named part requires, and that only the schemas around it describe. */
export function lentFieldsOf(outer: Scope, part: unknown, whole: Node[]): Type {
  const scope = insideOf(outer)
  const lineage = lineageOf(scope.document, part)
  const members = [...new Set(lineage.flatMap(requiredOf))]
    .filter((name) => !fieldSchemasOf(lineage, name).length && fieldSchemasOf(whole, name).length)
    .filter((name) => !isHidden(scope, whole, name))
    .map((name) => ({ name, type: borrowedTypeOf(scope, {}, whole, name) }))
  return members.length ? objectType(members) : unknownType
}

export function objectTypeOf(outer: Scope, schema: Node, whole: Node[]): Type {
  const scope = insideOf(outer)
  const properties = nodeOf(schema.properties)
  const required = new Set(requiredOf(schema))
  const members = [...new Set([...Object.keys(properties), ...required])]
    .filter((name) => !isHidden(scope, whole, name))
    .map((name): Member => {
      const isOwn = Object.hasOwn(properties, name)
      return {
        name,
        type: isOwn ? typeOf(scope, properties[name]) : borrowedTypeOf(scope, schema, whole, name),
        isOptional: !required.has(name),
        notes: isOwn ? notesOf(nodeOf(properties[name])) : undefined,
      }
    })
  return objectType(members, restOf(scope, schema, whole))
}

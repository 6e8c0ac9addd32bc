// What a schema allows, as far as that decides how a value is written.
import {
  choicesOf,
  closureOf,
  lineageOf,
  otherFieldsOf,
  ownKeywordsOf,
  partsOf,
} from './composition.js'
import { isNode, listOf, nodeOf, type Node } from './references.js'
import { typeNamesOf, valuesOf } from './values.js'

export type Kind = 'string' | 'scalar' | 'array' | 'object'

const allKinds: Kind[] = ['string', 'scalar', 'array', 'object']

const kindOfType = (type: unknown): Kind[] =>
  type === 'null' ? [] : allKinds.includes(type as Kind) ? [type as Kind] : ['scalar']

const kindOfValue = (value: unknown): Kind[] =>
  kindOfType(value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value)

/** The kinds that a schema names itself, if it names any. */
function ownKinds(schema: Node): Kind[] | undefined {
  if (schema.type) return typeNamesOf(schema).flatMap(kindOfType)
  if ('const' in schema) return kindOfValue(schema.const)
  if (schema.enum) return listOf(schema.enum).flatMap(kindOfValue)
  if (schema.properties || schema.additionalProperties) return ['object']
  if (schema.items || schema.prefixItems) return ['array']
}

/** The kinds that a schema allows, given those of the schemas that it is made of. */
function combinedKinds(document: Node, schema: Node, of: (inner: unknown) => Kind[]): Kind[] {
  const own = ownKinds(ownKeywordsOf(document, schema))
  if (own) return own

  const choices = choicesOf(document, schema).map((list) => list.flatMap(of))
  const demands = [...partsOf(document, schema).map(of), ...choices]
  return allKinds.filter((kind) => demands.every((kinds) => kinds.includes(kind)))
}

const knownKinds = new WeakMap<Node, Kind[]>()

/**
 * The kinds of value that a schema allows. One that says nothing allows them all. Schemas may refer
 * to each other, so each starts with all kinds, and is worked out again when a part of it loses one.
 */
export function kindsOf(document: Node, schema: unknown): Kind[] {
  const pending = new Set<Node>()
  const wholes = new Map<Node, Set<Node>>()
  const kindsSoFar = (part: unknown, whole?: Node): Kind[] => {
    if (!isNode(part)) return allKinds
    if (!knownKinds.has(part)) {
      knownKinds.set(part, allKinds)
      pending.add(part)
    }
    if (whole) wholes.set(part, (wholes.get(part) ?? new Set()).add(whole))
    return knownKinds.get(part)!
  }

  kindsSoFar(schema)
  for (const next of pending) {
    pending.delete(next)
    const kinds = combinedKinds(document, next, (part) => kindsSoFar(part, next))
    if (kindsSoFar(next).every((kind) => kinds.includes(kind))) continue
    knownKinds.set(next, kinds)
    for (const whole of wholes.get(next) ?? []) pending.add(whole)
  }
  return kindsSoFar(schema)
}

/** A schema, and all that it is made of by reference or by combination. */
const piecesOf = (document: Node, schemas: unknown[]): Node[] =>
  closureOf(schemas, (piece) => [...partsOf(document, piece), ...choicesOf(document, piece).flat()])

/** Authors mean `null` wherever they say so, even if an `enum` or a part leaves it out. */
export const isNullable = (schema: Node): boolean =>
  schema.nullable === true ||
  typeNamesOf(schema).includes('null') ||
  listOf(schema.allOf)
    .map(nodeOf)
    .some((part) => part.nullable === true && !part.type)

export const allowsNull = (document: Node, schema: unknown): boolean =>
  piecesOf(document, [schema]).some((piece) => isNullable(piece) || valuesOf(piece)?.includes(null))

const itemsOf = (pieces: Node[]): unknown[] =>
  pieces.flatMap(({ items, prefixItems }) => [items ?? [], listOf(prefixItems)].flat())

/** A value that is only ever a scalar, or at most a list of them, needs no style for the rest. */
export type Depth = 'scalar' | 'list' | 'deep'

export function depthOf(document: Node, schemas: unknown[]): Depth {
  const kindsIn = (list: unknown[]): Kind[] =>
    list.length ? list.flatMap((schema) => kindsOf(document, schema)) : allKinds
  const kinds = kindsIn(schemas)
  if (kinds.includes('object')) return 'deep'
  if (!kinds.includes('array')) return 'scalar'
  const itemKinds = kindsIn(itemsOf(piecesOf(document, schemas)))
  return itemKinds.includes('object') || itemKinds.includes('array') ? 'deep' : 'list'
}

export const isFile = ({ format, contentMediaType, contentEncoding }: Node): boolean =>
  format === 'binary' || (!!contentMediaType && !contentEncoding)

/** The first piece of a value, or of its items, that is a file. */
export function filePieceOf(document: Node, schemas: unknown[]): Node | undefined {
  const pieces = piecesOf(document, schemas)
  return [...pieces, ...piecesOf(document, itemsOf(pieces))].find(isFile)
}

/** Whether a whole body is a file. Spring calls its bytes `byte`, which in JSON means Base64. */
export function isBinary(document: Node, mediaType: string, schema: unknown): boolean {
  const formats = lineageOf(document, schema).map(({ format }) => format)
  if (mediaType !== '*/*') return formats.includes('binary')
  return formats.includes('byte') || filePieceOf(document, [schema]) !== undefined
}

/** By name, the schemas of an object's fields. `others` has those of the fields with no name. */
export function fieldsOf(
  document: Node,
  schema: unknown,
): { named: Map<string, unknown[]>; others: unknown[] } {
  const pieces = piecesOf(document, [schema])
  const named = new Map<string, unknown[]>()
  for (const [name, field] of pieces.flatMap(({ properties }) =>
    Object.entries(nodeOf(properties)),
  )) {
    named.set(name, [...(named.get(name) ?? []), field])
  }
  const others = pieces.flatMap(otherFieldsOf)
  const isOpen = !named.size && pieces.every((piece) => piece.additionalProperties !== false)
  return { named, others: isOpen && !others.length ? [true] : others }
}

// The module's types, as data. `text.ts` writes them.
import type { Node } from './references.js'

export type Literal = string | number | boolean | null

type Keyword = 'string' | 'number' | 'boolean' | 'undefined' | 'unknown' | 'never'

/** What becomes JSDoc. */
export interface Notes {
  description: string
  isDeprecated: boolean
}

export interface Member {
  name: string
  type: Type
  isOptional?: boolean
  notes?: Notes | undefined
}

/** With neither members nor a `rest`, which is the type of all other keys, it is any object. */
export interface ObjectType {
  kind: 'object'
  members: Member[]
  rest: Type | undefined
}

export type Type =
  | { kind: 'keyword'; name: Keyword }
  | { kind: 'literal'; value: Literal }
  | { kind: 'global'; name: string; members: Type[] }
  | { kind: 'declared'; index: number }
  | { kind: 'union' | 'intersection'; members: Type[] }
  | { kind: 'array'; item: Type }
  | { kind: 'tuple'; items: Type[]; least: number; rest: Type | undefined }
  | ObjectType

const keyword = (name: Keyword): Type => ({ kind: 'keyword', name })

export const stringType = keyword('string')
export const numberType = keyword('number')
export const booleanType = keyword('boolean')
export const undefinedType = keyword('undefined')
export const unknownType = keyword('unknown')
export const neverType = keyword('never')

export const literalType = (value: Literal): Type => ({ kind: 'literal', value })

/** A type of the language or the platform, with its type arguments. */
export const globalType = (name: string, ...members: Type[]): Type => ({
  kind: 'global',
  name,
  members,
})

export const blobType = globalType('Blob')

export const arrayType = (item: Type): Type => ({ kind: 'array', item })

/** The notes of an operation, a parameter or a schema. */
export const notesOf = ({ summary, description, deprecated }: Node): Notes => ({
  description: [summary, description].filter((text) => typeof text === 'string').join('\n\n'),
  isDeprecated: deprecated === true,
})

const membersOf = (kind: 'union' | 'intersection', type: Type): Type[] =>
  type.kind === kind ? type.members : [type]

const flatten = (kind: 'union' | 'intersection', types: Type[]): Type[] =>
  types.some((type) => type.kind === kind) ? types.flatMap((type) => membersOf(kind, type)) : types

/** What two types share if they are the same. */
const identityOf = (type: Type): string =>
  type.kind === 'literal' ? `${typeof type.value} ${type.value}` : JSON.stringify(type)

function combine(kind: 'union' | 'intersection', types: Type[], ofNone: Type): Type {
  // `string | null` and `A | null` are common, and types of different kinds cannot be the same.
  const mayRepeat = types.length > 2 || (types.length === 2 && types[0]!.kind === types[1]!.kind)
  const members = mayRepeat
    ? [...new Map(types.map((type) => [identityOf(type), type])).values()]
    : types
  return members.length > 1 ? { kind, members } : (members[0] ?? ofNone)
}

export function union(types: Type[]): Type {
  if (types.length === 1) return types[0]!
  if (types.includes(unknownType)) return unknownType
  const possible = flatten('union', types).filter((type) => type !== neverType)
  return combine('union', possible, neverType)
}

/** Whether a type is short enough to write twice. */
const isBrief = (type: Type): boolean =>
  type.kind === 'array'
    ? isBrief(type.item)
    : type.kind !== 'object' &&
      type.kind !== 'tuple' &&
      (!('members' in type) || type.members.every(isBrief))

export function objectType(members: Member[], rest?: Type): ObjectType {
  if (!rest || !members.length) return { kind: 'object', members, rest }
  // TypeScript holds the named fields to the index signature too.
  const named = members.flatMap(({ type, isOptional }) => [
    isBrief(type) ? type : unknownType,
    isOptional ? undefinedType : neverType,
  ])
  return { kind: 'object', members, rest: union([rest, ...named]) }
}

function merge(first: ObjectType, second: ObjectType): ObjectType {
  const members = new Map(first.members.map((member) => [member.name, member]))
  for (const member of second.members) {
    const twin = members.get(member.name) ?? member
    members.set(member.name, {
      name: member.name,
      type: twin === member ? member.type : intersection([twin.type, member.type]),
      isOptional: !!twin.isOptional && !!member.isOptional,
      notes: member.notes?.description || !twin.notes ? member.notes : twin.notes,
    })
  }
  const rests = [first.rest ?? [], second.rest ?? []].flat()
  return objectType([...members.values()], rests.length ? intersection(rests) : undefined)
}

/** Whether `narrow` has only literals of `wide`, as `'a'` has of `string` and of `'a' | 'b'`. */
const narrows = (narrow: Type, wide: Type): boolean =>
  membersOf('union', narrow).every(
    (type) =>
      type.kind === 'literal' &&
      membersOf('union', wide).some((other) =>
        other.kind === 'literal'
          ? other.value === type.value
          : other.kind === 'keyword' && other.name === typeof type.value,
      ),
  )

/** Its objects become one, and a member that adds nothing is left out. */
export function intersection(types: Type[]): Type {
  const all = flatten('intersection', types).filter((type) => type !== unknownType)
  if (all.length < 2) return all[0] ?? unknownType
  if (all.includes(neverType)) return neverType
  const narrowest = all.find((type) => all.every((other) => narrows(type, other)))
  if (narrowest) return narrowest

  const others = all.filter((type) => type.kind !== 'object')
  const objects = all.filter((type) => type.kind === 'object')
  const merged = objects.length ? objects.reduce(merge) : undefined
  const addsSomething = merged && (merged.members.length || merged.rest || !others.length)
  return combine('intersection', addsSomething ? [...others, merged] : others, unknownType)
}

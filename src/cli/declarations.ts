// Writes out the schemas that have been referred to by name, and chooses those names.
import { checkDepth } from './limits.js'
import type { Node } from './references.js'
import { writeOut } from './schemas.js'
import type { Declaration, Scope } from './scope.js'
import type { Names } from './text.js'
import {
  blobType,
  intersection,
  notesOf,
  union,
  unknownType,
  type Member,
  type Type,
} from './types.js'

/** The module's own names. */
const reserved = ['Routes', 'Encode', 'RestFetcher', 'RestOptions']

function write(scope: Scope, declaration: Declaration): void {
  const { schema, side, isBase } = declaration
  try {
    declaration.type =
      schema.format === 'binary'
        ? blobType
        : writeOut({ ...scope, side, current: declaration }, schema, [], isBase)
  } catch (cause) {
    throw Error(`schema ${scope.titles.get(schema)}: ${(cause as Error).message}`, { cause })
  }
}

/** An alias can hold itself only inside an object or a list. Elsewhere that says nothing. */
function cutLoops(declarations: Declaration[]): void {
  const [open, done] = [new Set<number>(), new Set<number>()]
  function cut(type: Type): Type {
    if (type.kind === 'declared') return visit(type.index) ? type : unknownType
    if (type.kind !== 'union' && type.kind !== 'intersection') return type
    const members = type.members.map(cut)
    if (members.every((member, at) => member === type.members[at])) return type
    return type.kind === 'union' ? union(members) : intersection(members)
  }
  function visit(index: number): boolean {
    if (open.has(index) || done.has(index)) return done.has(index)
    checkDepth(open.add(index).size)
    declarations[index]!.type = cut(declarations[index]!.type)
    open.delete(index)
    done.add(index)
    return true
  }
  for (const { index } of declarations) visit(index)
}

/** The declarations that have a `readOnly` or `writeOnly` field at any depth. */
function markedAmong(declarations: Declaration[]): Set<Declaration> {
  const marked = new Set(declarations.filter(({ isMarked }) => isMarked))
  for (const { users } of marked) for (const user of users) marked.add(user)
  return marked
}

/** Most schemas are the same in a request, so those of a response are written first and shared. */
function writeAll(scope: Scope): void {
  const { declarations, bySchema } = scope
  const written = new Set<Declaration>()
  // The list grows on the way, as each one refers to others.
  for (const declaration of declarations) {
    if (declaration.side !== 'response') continue
    write(scope, declaration)
    written.add(declaration)
  }
  const marked = markedAmong(declarations)
  for (const declaration of declarations) {
    if (written.has(declaration)) continue
    const { schema, side, isBase } = declaration
    const twin = bySchema.get(schema)!.find((one) => written.has(one) && one.isBase === isBase)
    if (side === 'request' && twin && !marked.has(twin)) declaration.type = twin.type
    else write(scope, declaration)
  }
}

/** `Book` stays, `full-repository` is `FullRepository`, and `2fa-way` is `_2faWay`. */
function identifierOf(title: string): string {
  if (/^[A-Z]\w*$/.test(title)) return title
  const words = title.split(/(?:[^\p{L}\p{Nd}]|\P{ID_Continue})+/u)
  const joined = words
    .map((word) => word.replace(/^[a-z]/, (first) => first.toUpperCase()))
    .join('')
  return /^\p{L}/u.test(joined) ? joined : `_${joined}`
}

/** Gives a function that turns a name into one that is still free, by a number after it. */
function createNamer(taken: Set<string>): (wanted: string) => string {
  const counts = new Map<string, number>()
  return (wanted) => {
    let [name, count] = [wanted, counts.get(wanted) ?? 1]
    while (taken.has(name)) name = `${wanted}${++count}`
    counts.set(wanted, count)
    taken.add(name)
    return name
  }
}

/** The module's type aliases, with those of one schema together. */
export function declarationsOf(scope: Scope): { aliases: Member[]; names: Names } {
  const { declarations, bySchema, families, titles } = scope
  writeAll(scope)
  cutLoops(declarations)

  const names: Names = { byIndex: [], taken: new Set(reserved) }
  const claim = createNamer(names.taken)
  // A component whose name needs no change has the first claim to it.
  const rankOf = (schema: Node): number =>
    !families.names.has(schema)
      ? 2
      : identifierOf(titles.get(schema)!) === titles.get(schema)
        ? 0
        : 1
  const ranked = [...bySchema.keys()].sort((first, second) => rankOf(first) - rankOf(second))
  const stems = new Map(ranked.map((schema) => [schema, claim(identifierOf(titles.get(schema)!))]))

  const marked = markedAmong(declarations)
  const suffixOf = (one: Declaration): string =>
    (one.isBase ? 'Base' : '') +
    (one.side === 'form' ? 'Form' : one.side === 'request' && marked.has(one) ? 'Input' : '')

  const aliases = [...bySchema].flatMap(([schema, versions]) => {
    const bySuffix = new Map<string, Member>()
    for (const version of versions) {
      const [stem, suffix] = [stems.get(schema)!, suffixOf(version)]
      if (!bySuffix.has(suffix)) {
        const name = suffix ? claim(stem + suffix) : stem
        bySuffix.set(suffix, { name, type: version.type, notes: notesOf(schema) })
      }
      names.byIndex[version.index] = bySuffix.get(suffix)!.name
    }
    return [...bySuffix.values()]
  })
  return { aliases, names }
}

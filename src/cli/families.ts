// Discriminators: which schemas are the members of a parent, and the tags that tell them apart.
import { choicesOf, fieldSchemasOf, lineageOf, targetOf } from './composition.js'
import { append, memo } from './maps.js'
import { find, isNode, nodeOf, type Node } from './references.js'
import { kindsOf } from './shapes.js'
import {
  literalType,
  neverType,
  objectType,
  union,
  unknownType,
  type Literal,
  type Type,
} from './types.js'
import { valuesOf } from './values.js'

export interface Families {
  document: Node
  /** The name of each schema in `components`. */
  names: Map<Node, string>
  /** The named schemas that extend a schema, at any distance. */
  heirs: Map<Node, Node[]>
  /** For each schema, the entries of the document's mappings that lead to it. */
  mapped: Map<Node, { parent: Node; key: string }[]>
}

/** The field that a schema's discriminator names, if it has one. */
export const tagNameOf = ({ discriminator }: Node): string | undefined =>
  nodeOf(discriminator).propertyName?.toString()

/** A mapping has references or names. One that leads nowhere can narrow nothing. */
const mappedBy = (document: Node, target: unknown): unknown =>
  typeof target === 'string'
    ? find(document, target.startsWith('#') ? target : `#/components/schemas/${target}`)
    : undefined

const mappingOf = (document: Node, { discriminator }: Node): [string, Node][] =>
  Object.entries(nodeOf(nodeOf(discriminator).mapping)).flatMap(([key, target]) => {
    const member = mappedBy(document, target)
    return isNode(member) ? [[key, member] as [string, Node]] : []
  })

export function familiesOf(document: Node, names: Map<Node, string>, parents: Node[]): Families {
  const families: Families = { document, names, heirs: new Map(), mapped: new Map() }
  for (const schema of names.keys()) {
    // A second name for a schema is no heir of it.
    if (targetOf(document, schema) !== schema) continue
    for (const part of lineageOf(document, schema).slice(1)) append(families.heirs, part, schema)
  }
  for (const parent of parents) {
    for (const [key, member] of mappingOf(document, parent)) {
      append(families.mapped, member, { parent, key })
    }
  }
  return families
}

export const isHeirOf = ({ document }: Families, parent: Node, schema: unknown): boolean =>
  schema !== parent && lineageOf(document, schema).includes(parent)

/** The schemas that a value of `parent` may be: its choices, or else those of its discriminator. */
export const membersOf = memo((families: Families, parent: Node): Set<unknown> => {
  const { document, heirs } = families
  const choices = choicesOf(document, parent).flat()
  const tagName = tagNameOf(parent)
  if (tagName === undefined) return new Set(choices)

  const mapped = mappingOf(document, parent).map(([, member]) => member)
  const mappedHeirs = mapped.filter((member) => isHeirOf(families, parent, member))
  if (choices.length) return new Set([...choices, ...mappedHeirs])

  // Below a member with a discriminator of its own, the heirs share that member's tag.
  const startsAnother = (schema: Node): boolean =>
    (tagNameOf(schema) ?? tagName) !== tagName && isHeirOf(families, parent, schema)
  const tagged = (heirs.get(parent) ?? []).filter(
    (heir) => !lineageOf(document, heir).slice(1).some(startsAnother),
  )
  // A member may repeat its family's mapping, which then lists itself and its siblings.
  return new Set([...tagged, ...(mapped.includes(parent) ? mappedHeirs : mapped)])
})

/** Whether some of a schema's members extend it. They must then extend it without its members. */
export const isParent = memo((families: Families, schema: Node): boolean =>
  [...membersOf(families, schema)].some((member) => isHeirOf(families, schema, member)),
)

/** The schemas that a schema extends, and is a member of. */
export const parentsOf = (families: Families, schema: Node): Node[] =>
  lineageOf(families.document, schema)
    .slice(1)
    .filter((part) => membersOf(families, part).has(schema))

/** The values that some schemas allow for a field, if they list them. */
function listedValuesOf(document: Node, schemas: Node[], name: string): Literal[] | undefined {
  const lists = fieldSchemasOf(schemas, name)
    .flatMap((field) => lineageOf(document, field))
    .map(valuesOf)
    .filter((values) => values !== undefined)
  return lists[0]?.filter((value) => lists.every((values) => values.includes(value)))
}

/** The keys that lead to a member: in its parent's mapping, or else in any for the same field. */
function keysOf({ mapped }: Families, parent: Node, member: Node): string[] {
  const all = (mapped.get(member) ?? []).filter(
    (one) => tagNameOf(one.parent) === tagNameOf(parent),
  )
  const own = all.filter((one) => one.parent === parent)
  return (own.length ? own : all).map(({ key }) => key)
}

/** The values of a member's tag, or nothing if the document does not tell them. */
function tagsOf(families: Families, parent: Node, member: Node): Literal[] | undefined {
  const { document, names } = families
  const name = tagNameOf(parent)!
  const lineage = lineageOf(document, member)
  // The member of `defaultMapping` takes each value that no other has.
  if (mappedBy(document, nodeOf(parent.discriminator).defaultMapping) === member) return undefined

  const keys = keysOf(families, parent, member)
  const inherited = lineageOf(document, parent)
  const ownParts = lineage.filter((part) => !inherited.includes(part))
  const isUnion = member !== parent && choicesOf(document, member).length > 0
  const goesByName = !keys.length && !isUnion && !listedValuesOf(document, ownParts, name)
  const wanted = goesByName && names.has(member) ? [names.get(member)!] : keys

  const listed = listedValuesOf(document, lineage, name)
  if (listed) {
    const narrowed = listed.filter((value) => wanted.includes(String(value)))
    return narrowed.length ? narrowed : listed
  }
  const takesText = fieldSchemasOf(lineage, name).every((field) =>
    kindsOf(document, field).includes('string'),
  )
  return takesText && wanted.length ? wanted : undefined
}

/** The values of the tag with which a value is the parent itself, and none of its members. */
function ownTagsOf(families: Families, parent: Node): Literal[] | undefined {
  const others = [...membersOf(families, parent)].filter((member) => member !== parent)
  const claimed = new Set(others.filter(isNode).flatMap((one) => tagsOf(families, parent, one)))
  const tags = tagsOf(families, parent, parent)?.filter((tag) => !claimed.has(tag))
  // A parent that is only a part of a named schema has no name to be tagged with.
  return tags ?? (families.names.has(parent) ? undefined : [])
}

/** What a parent's discriminator adds to a member's type. */
export function tagTypeOf(families: Families, parent: Node, member: unknown): Type {
  const name = tagNameOf(parent)
  if (name === undefined || !isNode(member)) return unknownType
  // GitHub maps a tag to a list, which can have none.
  const { document } = families
  if (!kindsOf(document, member).includes('object')) return unknownType
  const tags = member === parent ? ownTagsOf(families, parent) : tagsOf(families, parent, member)
  if (!tags) return unknownType
  if (!tags.length) return neverType

  const listed = listedValuesOf(document, lineageOf(document, member), name)
  if (listed?.length === tags.length) return unknownType
  return objectType([{ name, type: union(tags.map(literalType)) }])
}

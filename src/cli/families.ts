// Discriminators: which schemas are the members of a parent.
import { choicesOf, fieldSchemasOf, lineageOf, targetOf } from './composition.js'
import { append, memo } from './maps.js'
import { find, isNode, nodeOf, type Node } from './references.js'
import { isNullable } from './shapes.js'
import type { Literal } from './types.js'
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
export const mappedBy = (document: Node, target: unknown): unknown =>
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

/** Whether an heir is a kind of its own. Others only add to a member, and share that member's tag. */
function hasOwnTag(families: Families, parent: Node, heir: Node): boolean {
  const { document, names } = families
  const name = tagNameOf(parent)!
  const lineage = lineageOf(document, heir)
  const between = lineage.slice(1).filter((part) => isHeirOf(families, parent, part))
  if (keysOf(families, parent, heir).length) return true
  if (between.some((part) => (tagNameOf(part) ?? name) !== name)) return false
  if (listsOwnTags(document, parent, heir)) return true
  if (isNullable(heir) || between.some((part) => keysOf(families, parent, part).length))
    return false
  return listedValuesOf(document, lineage, name)?.includes(names.get(heir)!) ?? true
}

/** The schemas that a value of `parent` may be: its choices, or else those of its discriminator. */
export const membersOf = memo((families: Families, parent: Node): Set<unknown> => {
  const { document, heirs } = families
  const choices = choicesOf(document, parent).flat()
  const tagName = tagNameOf(parent)
  if (tagName === undefined) return new Set(choices)

  const mapped = mappingOf(document, parent).map(([, member]) => member)
  const mappedHeirs = mapped.filter((member) => isHeirOf(families, parent, member))
  if (choices.length) return new Set([...choices, ...mappedHeirs])

  const tagged = (heirs.get(parent) ?? []).filter((heir) => hasOwnTag(families, parent, heir))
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
export function listedValuesOf(
  document: Node,
  schemas: Node[],
  name: string,
): Literal[] | undefined {
  const lists = fieldSchemasOf(schemas, name)
    .flatMap((field) => lineageOf(document, field))
    .map(valuesOf)
    .filter((values) => values !== undefined)
  return lists[0]?.filter((value) => lists.every((values) => values.includes(value)))
}

/** Whether a member has an `enum` or a `const` for its tag, other than its parent's. */
export function listsOwnTags(document: Node, parent: Node, member: Node): boolean {
  const inherited = lineageOf(document, parent)
  const ownParts = lineageOf(document, member).filter((part) => !inherited.includes(part))
  return listedValuesOf(document, ownParts, tagNameOf(parent)!) !== undefined
}

/** The keys that lead to a member: in its parent's mapping, or else in any for the same field. */
export function keysOf({ mapped }: Families, parent: Node, member: Node): string[] {
  const all = (mapped.get(member) ?? []).filter(
    (one) => tagNameOf(one.parent) === tagNameOf(parent),
  )
  const own = all.filter((one) => one.parent === parent)
  return (own.length ? own : all).map(({ key }) => key)
}

// The values that a discriminator's field has in each member of a family.
import { choicesOf, fieldSchemasOf, lineageOf } from './composition.js'
import {
  keysOf,
  listedValuesOf,
  listsOwnTags,
  mappedBy,
  membersOf,
  tagNameOf,
  type Families,
} from './families.js'
import { isNode, nodeOf, type Node } from './references.js'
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

/** The values of a member's tag, or nothing if the document does not tell them. */
function tagsOf(families: Families, parent: Node, member: Node): Literal[] | undefined {
  const { document, names } = families
  const name = tagNameOf(parent)!
  const lineage = lineageOf(document, member)
  // The member of `defaultMapping` takes each value that no other has.
  if (mappedBy(document, nodeOf(parent.discriminator).defaultMapping) === member) return undefined

  const keys = keysOf(families, parent, member)
  const isUnion = member !== parent && choicesOf(document, member).length > 0
  // ASP.NET lists a base class beside the mapped members, and that class has no tag at all.
  const isUntagged =
    !!nodeOf(parent.discriminator).mapping &&
    !fieldSchemasOf([...lineage, ...lineageOf(document, parent)], name).length
  const goesByName =
    !keys.length && !isUnion && !isUntagged && !listsOwnTags(document, parent, member)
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

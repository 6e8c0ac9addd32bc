// A schema as a type. `around` is all that the same value must fit, as when the schema is in an `allOf`.
import { responseTypeFor } from '../http/media-type.js'
import { choicesOf, lineageOf, ownKeywordsOf, partsOf, targetOf } from './composition.js'
import { isHeirOf, isParent, membersOf, parentsOf, tagNameOf } from './families.js'
import { checkDepth } from './limits.js'
import { hasOwnFields, isHidden, lentFieldsOf, losesField, objectTypeOf } from './objects.js'
import { isNode, listOf, type Node } from './references.js'
import { declared, type Scope } from './scope.js'
import { fieldsOf, filePieceOf, isFile, isNullable, kindsOf } from './shapes.js'
import { tagTypeOf } from './tags.js'
import {
  arrayType,
  blobType,
  booleanType,
  intersection,
  literalType,
  neverType,
  numberType,
  stringType,
  union,
  unknownType,
  type Type,
} from './types.js'
import { typeNamesOf, valuesOf } from './values.js'

/** The type of a schema, by its name if it has one. */
export function typeOf(scope: Scope, given: unknown, around: Node[] = [], isBase = false): Type {
  const { document, side } = scope
  const schema = scope.titles.has(given as Node) ? given : targetOf(document, given)
  if (!isNode(schema)) return schema === false ? neverType : unknownType
  // A file is a `Blob` or a string by where it stands, so its name will not do.
  const goesByName =
    scope.titles.has(schema) &&
    !isFile(schema) &&
    !(side === 'part' && filePieceOf(document, [schema]))
  if (!goesByName || losesField(scope, schema, around))
    return writeOut(scope, schema, around, isBase)

  const isUpload =
    side === 'form' &&
    filePieceOf(document, [...fieldsOf(document, schema).named.values()].flat()) !== undefined
  const plainSide = side === 'response' || isUpload ? side : 'request'
  return declared(plainSide === side ? scope : { ...scope, side: plainSide }, schema, isBase)
}

/** The type of a schema in full. */
export function writeOut(scope: Scope, schema: Node, around: Node[], isBase: boolean): Type {
  const { document, open } = scope
  scope.count()
  // Most schemas are no more than this, so it decides how long a large document takes.
  const scalar = scalarTypes.get(schema.type as string)
  if (scalar && !isCombined(schema) && !isFile(schema)) {
    return orNull(schema, listedTypeOf(schema) ?? scalar)
  }
  // With no name, a type cannot hold itself.
  if (open.includes(schema)) return unknownType
  checkDepth(open.push(schema))
  const whole = [...around, ...lineageOf(document, schema)]
  const write = !isCombined(schema) ? ownTypeOf : isBase ? baseOf : withMembers
  const type = write(scope, schema, whole)
  open.pop()
  return orNull(schema, type)
}

const orNull = (schema: Node, type: Type): Type =>
  isNullable(schema) ? union([type, literalType(null)]) : type

function listedTypeOf(schema: Node): Type | undefined {
  const values = valuesOf(schema)
  return values && union(values.map(literalType))
}

const isCombined = ({ $ref, allOf, oneOf, anyOf, discriminator }: Node): boolean =>
  !!($ref ?? allOf ?? oneOf ?? anyOf ?? discriminator)

/** A schema's own keywords and its parts. Those of a member of a family have no tag. */
function shapeOf(scope: Scope, schema: Node, whole: Node[], isMember: boolean): Type {
  const { document, families } = scope
  const parts = partsOf(document, schema).map((part) => {
    const lineage = lineageOf(document, part)
    const isBase = isMember && lineage.some((one) => isParent(families, one))
    // On its own, an object with no fields takes all keys or none. As a part, it does neither.
    const isEmpty = !isBase && whole.some(hasOwnFields) && lineage.every(isEmptyObject)
    return isEmpty && isNode(part)
      ? writeOut(scope, part, whole, false)
      : typeOf(scope, part, whole, isBase)
  })
  const lent =
    schema.allOf || hasOwnFields(schema)
      ? partsOf(document, schema).map((part) => lentFieldsOf(scope, part, whole))
      : []
  return intersection([...parts, ...lent, ownTypeOf(scope, schema, whole)])
}

const isEmptyObject = (schema: Node): boolean =>
  schema.type === 'object' && !hasOwnFields(schema) && !schema.oneOf && !schema.anyOf

/** A schema as the members of a family extend it. */
function baseOf(scope: Scope, schema: Node, whole: Node[]): Type {
  const shape = shapeOf(scope, schema, whole, true)
  return isParent(scope.families, schema) ? shape : choiceOf(scope, schema, whole, shape)
}

/** A schema with its tag, or else one of the members that extend it. */
function withMembers(scope: Scope, schema: Node, whole: Node[]): Type {
  const { families } = scope
  const parents = parentsOf(families, schema)
  const hasBase = isParent(families, schema) && scope.titles.has(schema)
  const shape = hasBase
    ? declared(scope, schema, true)
    : shapeOf(scope, schema, whole, parents.length > 0)
  const choice = choiceOf(scope, schema, whole, shape)
  if (!parents.length) return choice

  // Its own discriminator has tagged each choice already.
  const ownTagName = membersOf(families, schema).size ? tagNameOf(schema) : undefined
  const tagging = parents.filter((parent) => (tagNameOf(parent) ?? ownTagName) !== ownTagName)
  const tags = tagging.map((parent) => tagOf(scope, parent, schema))
  const heirs = (families.heirs.get(schema) ?? []).filter((heir) =>
    tagging.some((parent) => membersOf(families, parent).has(heir)),
  )
  return union([intersection([choice, ...tags]), ...heirs.map((heir) => typeOf(scope, heir))])
}

function tagOf(scope: Scope, parent: Node, member: unknown): Type {
  const tag = tagTypeOf(scope.families, parent, member)
  if (tag.kind !== 'object') return tag
  return isHidden(scope, lineageOf(scope.document, member), tagNameOf(parent)!) ? unknownType : tag
}

/** A schema's shape, together with one of its members if it has any. */
function choiceOf(scope: Scope, schema: Node, whole: Node[], shape: Type): Type {
  const { document, families } = scope
  const members = [...membersOf(families, schema)]
  if (!members.length) return shape
  const choices = choicesOf(document, schema)
  const tagged = (member: unknown): Type =>
    intersection([
      member === schema ? unknownType : typeOf(scope, member, whole),
      tagOf(scope, schema, member),
    ])
  if (choices.length && !isParent(families, schema)) {
    return intersection([shape, ...choices.map((list) => union(list.map(tagged)))])
  }
  // An heir has the shape and its tag already. With no list of choices, the parent is one too.
  return union(
    (choices.length ? members : [...members, schema]).map((member) =>
      isHeirOf(families, schema, member)
        ? typeOf(scope, member, whole)
        : intersection([shape, tagged(member)]),
    ),
  )
}

/** What a schema says itself, apart from its parts and its choices. */
function ownTypeOf(scope: Scope, given: Node, whole: Node[]): Type {
  const { document } = scope
  const schema = ownKeywordsOf(document, given)
  const listed = listedTypeOf(schema)
  if (listed) return listed
  if (scope.side === 'part' && isFile(schema)) return fileTypeOf(schema)

  const isObject = hasOwnFields(schema) || Array.isArray(schema.required)
  const implied = schema.items || schema.prefixItems ? ['array'] : isObject ? ['object'] : []
  const names = schema.type === undefined ? implied : typeNamesOf(schema)
  if (!names.length || (!implied.length && repeatsItsParts(document, schema))) return unknownType
  return union(
    names.map((name) => {
      if (name === 'object') return objectTypeOf(scope, schema, whole)
      if (name === 'array') return arrayTypeOf(scope, schema)
      return scalarTypes.get(name) ?? unknownType
    }),
  )
}

const scalarTypes = new Map([
  ['string', stringType],
  ['number', numberType],
  ['boolean', booleanType],
  ['null', literalType(null)],
])

/** Whether a `type` only says what the parts and choices beside it say more exactly. */
function repeatsItsParts(document: Node, { type, $ref, allOf, oneOf, anyOf }: Node): boolean {
  if (!($ref ?? allOf ?? oneOf ?? anyOf)) return false
  const own = kindsOf(document, { type })
  return kindsOf(document, { $ref, allOf, oneOf, anyOf }).every((kind) => own.includes(kind))
}

/** A string that holds JSON is a text field. A file of text may be given as that text. */
function fileTypeOf({ format, contentMediaType }: Node): Type {
  const content = format === 'binary' ? 'blob' : responseTypeFor(String(contentMediaType))
  return { json: stringType, text: union([stringType, blobType]), blob: blobType }[content]
}

function arrayTypeOf(outer: Scope, schema: Node): Type {
  const scope: Scope = outer.side === 'form' ? { ...outer, side: 'request' } : outer
  // Before `prefixItems`, a tuple was a list under `items`.
  const [first, others] = Array.isArray(schema.items)
    ? [schema.items, schema.additionalItems]
    : [listOf(schema.prefixItems), schema.items ?? schema.unevaluatedItems]
  if (!first.length) return arrayType(typeOf(scope, others))
  const isClosed = others === false || Number(schema.maxItems) <= first.length
  return {
    kind: 'tuple',
    items: first.map((item) => typeOf(scope, item)),
    least: Number(schema.minItems ?? 0),
    rest: isClosed ? undefined : typeOf(scope, others),
  }
}

// What a schema is made of, by `$ref`, `allOf`, `oneOf` and `anyOf`.
import { checkDepth } from './limits.js'
import { memo } from './maps.js'
import { isNode, isOpenAPI30, listOf, lookUp, nodeOf, type Node } from './references.js'

const onlyRefers = (schema: Node): boolean =>
  typeof schema.$ref === 'string' &&
  Object.keys(schema).every((key) => /^(\$ref|description|summary|title|x-.*)$/.test(key))

/** What a schema refers to, if it does nothing else, and otherwise the schema itself. */
export const targetOf = (document: Node, schema: unknown): unknown =>
  isNode(schema) && onlyRefers(schema) ? lookUp(document, schema.$ref as string) : schema

/** 3.0 ignores what stands beside a reference, so documents have anything there. */
export const ownKeywordsOf = (document: Node, schema: Node): Node =>
  typeof schema.$ref === 'string' && isOpenAPI30(document) ? {} : schema

/** The schemas that a value must fit as well: the one that it refers to, and those of `allOf`. */
export const partsOf = memo((document: Node, schema: Node): unknown[] => [
  ...(typeof schema.$ref === 'string' ? [lookUp(document, schema.$ref)] : []),
  ...listOf(ownKeywordsOf(document, schema).allOf).map((part) => targetOf(document, part)),
])

/** The lists of `oneOf` and `anyOf`. A value fits one schema of each list. */
export function choicesOf(document: Node, schema: Node): unknown[][] {
  const { oneOf, anyOf } = ownKeywordsOf(document, schema)
  return [listOf(oneOf), listOf(anyOf)]
    .filter((list) => list.length)
    .map((list) => list.map((choice) => targetOf(document, choice)))
}

/** Some schemas, and all that `next` leads to from them. */
export function closureOf(schemas: unknown[], next: (schema: Node) => unknown[]): Node[] {
  const levels = new Map(schemas.filter(isNode).map((schema) => [schema, 0]))
  // A map's loop also visits what is added on the way.
  for (const [schema, level] of levels) {
    checkDepth(level)
    for (const inner of next(schema)) {
      if (isNode(inner) && !levels.has(inner)) levels.set(inner, level + 1)
    }
  }
  return [...levels.keys()]
}

const closureOfParts = memo((document: Node, schema: Node) =>
  closureOf([schema], (inner) => partsOf(document, inner)),
)

/** A schema and its parts at any depth: all that its value must fit. */
export const lineageOf = (document: Node, schema: unknown): Node[] =>
  !isNode(schema) ? [] : schema.$ref || schema.allOf ? closureOfParts(document, schema) : [schema]

/** What each of some schemas says of one field. */
export const fieldSchemasOf = (schemas: Node[], name: string): unknown[] =>
  schemas
    .filter(({ properties }) => Object.hasOwn(nodeOf(properties), name))
    .map(({ properties }) => nodeOf(properties)[name])

/** The schemas of the fields that have no name. */
export const otherFieldsOf = (schema: Node): unknown[] =>
  [
    schema.additionalProperties ?? schema.unevaluatedProperties,
    ...Object.values(nodeOf(schema.patternProperties)),
  ].filter(Boolean)

// What the types of one document share: the schemas that have names, and their declarations.
import { familiesOf, type Families } from './families.js'
import { createCounter } from './limits.js'
import { append } from './maps.js'
import { find, isNode, nodeOf, type Node } from './references.js'
import type { Survey } from './survey.js'
import { unknownType, type Type } from './types.js'

/** Where a value goes. A `form` is a multipart body, and a `part` is one of its fields. */
export type Side = 'response' | 'request' | 'form' | 'part'

/** One type alias of the module. */
export interface Declaration {
  index: number
  schema: Node
  side: Side
  /** Whether it is a parent as its members extend it: with no tag, and without those members. */
  isBase: boolean
  type: Type
  /** Whether it has a `readOnly` or `writeOnly` field of its own. */
  isMarked: boolean
  /** The declarations that name this one. */
  users: Declaration[]
}

export interface Scope {
  document: Node
  families: Families
  /** The schemas that are written once, under a name that is made of this one. */
  titles: Map<Node, string>
  declarations: Declaration[]
  bySchema: Map<Node, Declaration[]>
  count(): void
  side: Side
  /** The declaration that is being written, if it is no route. */
  current: Declaration | undefined
  /** The schemas that are being written out, one inside another. */
  open: Node[]
}

function componentsOf(document: Node): Map<Node, string> {
  const names = new Map<Node, string>()
  for (const [name, schema] of Object.entries(nodeOf(nodeOf(document.components).schemas))) {
    // Each name needs an object of its own, which neither `true` nor a YAML alias is.
    names.set(isNode(schema) && !names.has(schema) ? schema : { allOf: [schema] }, name)
  }
  return names
}

const hasStructure = (schema: unknown): boolean =>
  isNode(schema) &&
  ['properties', 'allOf', 'oneOf', 'anyOf', 'prefixItems'].some((key) => key in schema)

/** A list or a map of scalars is as short as a name would be. */
const deservesName = (schema: unknown): schema is Node =>
  hasStructure(schema) ||
  [nodeOf(schema).items, nodeOf(schema).additionalProperties]
    .map(nodeOf)
    .some((inner) => hasStructure(inner) || inner.$ref || inner.items || inner.additionalProperties)

/** Beside the components, a schema gets a name if several places use it. So it can also hold itself. */
function titlesOf(
  document: Node,
  components: Map<Node, string>,
  survey: Survey,
): Map<Node, string> {
  const referred = [...survey.references].map((reference): [unknown, string] => [
    find(document, reference),
    reference.replace(/^.*[/#]/s, ''),
  ])
  const titles = new Map(components)
  for (const [schema, title] of [...referred, ...survey.aliased]) {
    if (deservesName(schema) && !titles.has(schema)) titles.set(schema, title)
  }
  return titles
}

export function createScope(document: Node, survey: Survey): Scope {
  const components = componentsOf(document)
  const scope: Scope = {
    document,
    families: familiesOf(document, components, survey.discriminated),
    titles: titlesOf(document, components, survey),
    declarations: [],
    bySchema: new Map(),
    count: createCounter(),
    side: 'response',
    current: undefined,
    open: [],
  }
  for (const schema of components.keys()) {
    for (const side of ['response', 'request'] as const) declared({ ...scope, side }, schema)
  }
  return scope
}

/** The name of a schema, as a type. Its declaration is written later. */
export function declared(scope: Scope, schema: Node, isBase = false): Type {
  const { declarations, bySchema, side, current } = scope
  let declaration = bySchema.get(schema)?.find((one) => one.side === side && one.isBase === isBase)
  if (!declaration) {
    const index = declarations.length
    declaration = { index, schema, side, isBase, type: unknownType, isMarked: false, users: [] }
    declarations.push(declaration)
    append(bySchema, schema, declaration)
  }
  if (current) declaration.users.push(current)
  return { kind: 'declared', index: declaration.index }
}

import { checkDepth } from './limits.js'
import { follow, isNode, outsideReference, setAnchors, type Node } from './references.js'

/** What only a look at the whole document can tell. */
export interface Survey {
  /** The `$ref`s that occur. */
  references: Set<string>
  /** The objects that YAML aliases put in several places, each with a key that it has there. */
  aliased: Map<Node, string>
  /** The schemas that have a discriminator. */
  discriminated: Node[]
}

/** Under these keys stands an object whose own keys are names that the author chose. */
const namedUnder =
  /^(\$defs|callbacks|content|definitions|encoding|examples|headers|links|mapping|parameters|pathItems|paths|patternProperties|properties|requestBodies|responses|schemas|securitySchemes|webhooks)$/

/** Under these stands data, which may only look like a reference. */
const holdsData = (key: string, value: unknown): boolean =>
  /^(const|dataValue|default|enum|example|value|x-.*)$/.test(key) ||
  (key === 'examples' && Array.isArray(value))

/** A schema that has an `$id`, at which the references inside it start. */
interface Root {
  node: Node
  pointer: string
}

const pointerTo = (place: string[]): string =>
  [
    '#',
    ...place.map((key) => key.replaceAll('~', '~0').replaceAll('/', '~1').replaceAll('%', '%25')),
  ].join('/')

/** Walks a document once. It refuses one that is too deep, or has a `$ref` to another file. */
export function surveyOf(document: Node): Survey {
  const survey: Survey = {
    references: new Set(),
    aliased: new Map(),
    discriminated: [],
  }
  const anchors = new Map<string, Node>()
  const seen = new Set<unknown>()
  const place: string[] = []

  function note(node: Node, root: Root | undefined): void {
    // Bundlers also leave an `$id` above references that start at the document.
    if (root && typeof node.$ref === 'string' && follow(root.node, node.$ref) !== undefined) {
      node.$ref = root.pointer + node.$ref.slice(1)
    }
    const { $ref, $anchor, discriminator } = node
    if (typeof $ref === 'string') {
      if (!$ref.startsWith('#')) throw Error(`#/${place.join('/')}: ${outsideReference($ref)}`)
      survey.references.add($ref)
    }
    if (typeof $anchor === 'string') anchors.set(`#${$anchor}`, node)
    if (isNode(discriminator) && discriminator.propertyName) survey.discriminated.push(node)
  }

  function visit(node: Node, hasNames: boolean, root?: Root): void {
    if (seen.has(node)) return void survey.aliased.set(node, place.at(-1)!)
    seen.add(node)
    checkDepth(place.length)
    if (typeof node.$id === 'string') root = { node, pointer: pointerTo(place) }
    note(node, root)
    for (const key of Object.keys(node)) {
      const value = node[key]
      if (typeof value !== 'object' || !value || (!hasNames && holdsData(key, value))) continue
      place.push(key)
      visit(value as Node, !hasNames && namedUnder.test(key), root)
      place.pop()
    }
  }

  visit(document, false)
  setAnchors(document, anchors)
  return survey
}

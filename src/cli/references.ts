import { unescape } from 'node:querystring'
import { checkDepth } from './limits.js'

/** An object of the document. Nothing in it is trusted to have the right type. */
export type Node = Record<string, unknown>

export const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const nodeOf = (value: unknown): Node => (isNode(value) ? value : {})

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [])

export const outsideReference = (reference: string): string =>
  `$ref ${reference} is in another file: bundle the document first, with "npx @redocly/cli bundle DOCUMENT --output bundled.json"`

/** What a pointer leads to from a root, which is the document or a schema that has an `$id`. */
export function follow(document: Node, reference: string): unknown {
  const [anchor, ...steps] = reference.split('/')
  let target: unknown = anchor === '#' ? document : undefined
  for (const step of steps) {
    // A lone percent sign is common in real documents, and means itself.
    const key = unescape(step).replaceAll('~1', '/').replaceAll('~0', '~')
    target = Object.hasOwn(target ?? {}, key) ? (target as Node)[key] : undefined
  }
  return target
}

const knownTargets = new WeakMap<Node, Map<string, unknown>>()

/** Gives a document the targets that no path leads to, by their `$ref`. */
export const setAnchors = (document: Node, anchors: Map<string, Node>): void =>
  void knownTargets.set(document, new Map(anchors))

/** What one `$ref` points to, if anything. */
export function find(document: Node, reference: string): unknown {
  if (!knownTargets.has(document)) knownTargets.set(document, new Map())
  const targets = knownTargets.get(document)!
  if (!targets.has(reference)) targets.set(reference, follow(document, reference))
  return targets.get(reference)
}

/** The same, where the document is of no use without it. */
export function lookUp(document: Node, reference: string): unknown {
  if (!reference.startsWith('#')) throw Error(outsideReference(reference))
  const target = find(document, reference)
  if (target === undefined) throw Error(`$ref ${reference} points to nothing in the document`)
  return target
}

/** The object that a value is or refers to. Keys beside a `$ref` are laid over it. */
export function resolve(document: Node, value: unknown, followed: string[] = []): Node {
  if (typeof nodeOf(value).$ref !== 'string') return nodeOf(value)
  const { $ref: reference, ...own } = value as { $ref: string }
  if (followed.includes(reference)) throw Error(`$ref ${reference} leads back to itself`)
  checkDepth(followed.length)
  return { ...resolve(document, lookUp(document, reference), [...followed, reference]), ...own }
}

/** Each media type of a body, a response or a parameter, with its Media Type Object. */
export const contentOf = (document: Node, { content }: Node): [string, Node][] =>
  Object.entries(nodeOf(content)).map(([type, media]) => [type, resolve(document, media)])

/** YAML gives a bare 3.0 as the number 3. */
export const isOpenAPI30 = ({ openapi }: Node): boolean => !/^3\.[1-9]/.test(String(openapi))

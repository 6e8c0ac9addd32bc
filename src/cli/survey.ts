import { outsideReference } from './references.js'

/** Under these keys stands an object whose own keys are names that the author chose. */
const namedUnder =
  /^(\$defs|callbacks|content|definitions|encoding|examples|headers|links|parameters|pathItems|paths|patternProperties|properties|requestBodies|responses|schemas|securitySchemes|webhooks)$/

/** Under these stands data, which may only look like a reference. */
const holdsData = (key: string, value: unknown): boolean =>
  /^(const|default|enum|example|value|x-.*)$/.test(key) ||
  (key === 'examples' && Array.isArray(value))

/** Refuses a document with a `$ref` to another file, also where the encoder has no need to look. */
export function refuseOutsideReferences(document: object): void {
  // A YAML alias may lead back to its own anchor.
  const seen = new Set<unknown>()
  const visit = (node: unknown, place: string, hasNames: boolean): void => {
    if (typeof node !== 'object' || node === null || seen.has(node)) return
    seen.add(node)
    for (const [key, value] of Object.entries(node)) {
      if (key === '$ref' && typeof value === 'string' && !value.startsWith('#')) {
        throw Error(`${place}: ${outsideReference(value)}`)
      }
      if (hasNames || !holdsData(key, value)) {
        visit(value, `${place}/${key}`, !hasNames && namedUnder.test(key))
      }
    }
  }
  visit(document, '#', false)
}

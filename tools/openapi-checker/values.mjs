// Values that fit a schema. Text holds every character that a style has to escape.
const text = 'é ,&=+;#?/%|"'

export function dereference(document, node) {
  if (!node?.$ref) return node
  const steps = node.$ref.split('/').slice(1).map(decodeURIComponent)
  const step = (from, key) => from[key.replaceAll('~1', '/').replaceAll('~0', '~')]
  return dereference(document, steps.reduce(step, document))
}

const impliedType = ({ items, additionalProperties }) =>
  items ? 'array' : additionalProperties ? 'object' : undefined

/**
 * `variant` picks among alternatives, `asText` replaces the text, as a header must, and `takesFiles`
 * says that the place can hold one.
 */
export function valueFor(document, given, options, depth = 0) {
  const { variant, asText = text, takesFiles } = options
  const schema = dereference(document, given) ?? {}
  const inner = (next, more = 1) => valueFor(document, next, options, depth + more)
  const pick = (list) => list[variant % list.length]
  if (depth > 5) return undefined
  if (schema.enum) return pick(schema.enum.filter((value) => value !== '')) ?? undefined

  const alternatives = schema.oneOf ?? schema.anyOf
  const combined = [...(schema.allOf ?? []), ...(alternatives ? [pick(alternatives)] : [])]
  const type = pick([schema.type ?? impliedType(schema)].flat().filter((name) => name !== 'null'))
  if (combined.length && !schema.properties && (!type || type === 'object')) {
    const pieces = combined.map((piece) => inner({ type, ...piece }, 0.5))
    return pieces.every((piece) => piece?.constructor === Object)
      ? Object.assign({}, ...pieces)
      : pieces[0]
  }
  if (type === 'array')
    return [inner(schema.items), inner(schema.items)].filter((item) => item != null)
  if (type === 'object' || schema.properties) {
    const open = schema.additionalProperties && { 'any key': schema.additionalProperties }
    const fields = Object.entries({ ...schema.properties, ...open })
    const values = fields.map(([name, field]) => [name, inner(field)])
    return Object.fromEntries(values.filter(([, value]) => value !== undefined))
  }
  if (type === 'integer' || type === 'number') return 7
  if (type === 'boolean') return false
  return takesFiles && schema.format === 'binary' ? new File(['bytes'], 'file.bin') : asText
}

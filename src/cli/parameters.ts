import { isJSONType } from '../http/media-type.js'
import { call, literal, name, record, type Code } from './code.js'
import { styleOf, type Field } from './fields.js'
import { nodeOf, type Node } from './references.js'
import { depthOf } from './shapes.js'

/** The specification ignores these as parameters. */
export const isIgnored = (parameter: Node): boolean =>
  parameter.in === 'header' && /^(accept|authorization|content-type)$/i.test(String(parameter.name))

const holdsJSON = ({ content }: Node): boolean => Object.keys(nodeOf(content)).some(isJSONType)

export function queryFieldOf(document: Node, parameter: Node): Field {
  const depth = parameter.content ? 'scalar' : depthOf(document, [parameter.schema])
  const style = holdsJSON(parameter)
    ? name('asJSON')
    : styleOf(parameter.content ? {} : parameter, depth)
  return { name: String(parameter.name), style, depth }
}

/** The style of a parameter in a path or a header, unless a call writes it right by itself. */
function textStyleOf(document: Node, parameter: Node): Code | undefined {
  if (parameter.content) return holdsJSON(parameter) ? call('valueOf', name('asJSON')) : undefined
  const { explode, schema } = parameter
  // `form` is no style for these places, but documents that say so mean commas.
  const style = !parameter.style || parameter.style === 'form' ? 'simple' : parameter.style
  const depth = depthOf(document, [schema])
  const isHeader = parameter.in === 'header'
  if (depth === 'scalar' && style !== 'label' && style !== 'matrix') return undefined
  if (depth === 'list' && style === 'simple' && isHeader) return undefined
  if (style !== 'simple' && (isHeader || (style !== 'label' && style !== 'matrix'))) {
    throw Error(`the style ${style} is not one for a ${parameter.in}`)
  }
  return explode ? call(String(style), literal(true)) : call(String(style))
}

/** The rule for an operation's parameters in the path or in the headers, if it needs one. */
export function textRuleOf(
  document: Node,
  parameters: Node[],
  place: 'path' | 'header',
): Code | undefined {
  const styles = parameters.flatMap((parameter): [string, Code][] => {
    if (parameter.in !== place || isIgnored(parameter)) return []
    const key = place === 'header' ? String(parameter.name).toLowerCase() : String(parameter.name)
    const style = textStyleOf(document, parameter)
    return style ? [[key, style]] : []
  })
  return styles.length ? call(place === 'path' ? 'params' : 'headers', record(styles)) : undefined
}

// The styles of the fields of a query or a form.
import { call, commonest, literal, name, optionalRecord, type Code } from './code.js'
import type { Node } from './references.js'
import type { Depth } from './shapes.js'

/** A field, its style by the document, and how deep its values go. */
export interface Field {
  /** None stands for the fields of a form that its schema does not name. */
  name: string | undefined
  style: Code
  depth: Depth
}

/** `simple` is no style for a query, but documents that say so mean commas. */
const delimiters: Record<string, string> = {
  form: ',',
  simple: ',',
  spaceDelimited: ' ',
  pipeDelimited: '|',
}

/** The style that a Parameter Object or an Encoding Object gives. For a scalar, any will do. */
export function styleOf(
  { style: given = 'form', explode, allowReserved }: Node,
  depth?: Depth,
): Code {
  const isKnown = given === 'deepObject' || Object.hasOwn(delimiters, String(given))
  if (!isKnown && depth !== 'scalar')
    throw Error(`the style ${given} is not one for a query or a form`)
  const style = isKnown ? given : 'form'
  const isExploded = explode ?? style === 'form'
  const plain =
    style === 'deepObject'
      ? name(style)
      : isExploded
        ? name('form')
        : call('delimited', literal(delimiters[String(style)]))
  return allowReserved ? call('reserved', plain) : plain
}

const repeatsLists = ({ text }: Code): boolean => ['form', 'byType'].includes(text)

/** Whether a style writes a scalar as `name=value`, as most do. */
const isPlain = (style: Code): boolean =>
  repeatsLists(style) || ['deepObject', 'delimited'].includes(style.imports[0]!)

/** Whether `style` writes each value of a field as the field's own style would. */
export const serves = (style: Code, field: Field): boolean =>
  style.text === field.style.text ||
  (field.depth === 'scalar' && isPlain(style) && isPlain(field.style)) ||
  (field.depth === 'list' && repeatsLists(style) && repeatsLists(field.style))

/** The plain style that most fields have, of those where it makes a difference. */
export const commonStyleOf = (fields: Field[]): Code =>
  commonest(
    fields
      .filter(({ depth, style }) => depth !== 'scalar' && isPlain(style))
      .map(({ style }) => style),
  ) ?? name('form')

/** The arguments of `query` or `urlencoded`: a common style, and the fields that it does not serve. */
export function styleArguments(fields: Field[], preferred: Code): Code[] {
  const unnamed = fields.find(({ name }) => name === undefined)
  const common = !unnamed || serves(preferred, unnamed) ? preferred : unnamed.style
  const exceptions = fields.filter((field) => !serves(common, field))
  return [common, ...optionalRecord(exceptions.map(({ name, style }) => [name!, style]))]
}

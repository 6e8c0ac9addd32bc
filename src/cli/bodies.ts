import { essenceOf, isJSONType, json, multipart, urlencoded } from '../http/media-type.js'
import { call, literal, name, optionalRecord, record, type Code } from './code.js'
import { styleArguments, styleOf, type Field } from './fields.js'
import { contentOf, isOpenAPI30, nodeOf, type Node } from './references.js'
import { depthOf, fieldsOf, filePieceOf, isBinary, kindsOf } from './shapes.js'

/** An operation's body: the fields of its urlencoded form, and its rule once their style is chosen. */
export interface Body {
  formFields: Field[]
  ruleWith(commonStyle: Code): Code
}

const hasStyle = ({ style, explode, allowReserved }: Node): boolean =>
  (style ?? explode ?? allowReserved) !== undefined

/** Each field of a form that has a schema or an encoding, with both. */
function encodedFieldsOf(document: Node, media: Node): [string, unknown[], Node][] {
  const { named } = fieldsOf(document, media.schema)
  const encodings = new Map(Object.entries(nodeOf(media.encoding)))
  return [...new Set([...named.keys(), ...encodings.keys()])].map((field) => [
    field,
    named.get(field) ?? [],
    nodeOf(encodings.get(field)),
  ])
}

function formFieldsOf(document: Node, media: Node): Field[] {
  const fields = encodedFieldsOf(document, media).map(([field, schemas, encoding]): Field => {
    const unstyled = name(isJSONType(String(encoding.contentType)) ? 'eachAsJSON' : 'byType')
    const style = hasStyle(encoding) ? styleOf(encoding) : unstyled
    return { name: field, style, depth: depthOf(document, schemas) }
  })
  const { others } = fieldsOf(document, media.schema)
  if (!others.length) return fields
  return [...fields, { name: undefined, style: name('byType'), depth: depthOf(document, others) }]
}

function partsOf(document: Node, media: Node): [string, Code][] {
  // 3.0 ignores a style in a multipart form, but one that says `deepObject`, as Stripe's, means it.
  const isStyled = (encoding: Node): boolean =>
    isOpenAPI30(document)
      ? encoding.style === 'deepObject' && !encoding.contentType
      : hasStyle(encoding)
  return encodedFieldsOf(document, media).flatMap(
    ([field, schemas, encoding]): [string, Code][] => {
      if (isStyled(encoding)) {
        return [[field, call('styledPart', styleOf({ ...encoding, allowReserved: false }))]]
      }
      const file = filePieceOf(document, schemas)
      const types = String(encoding.contentType ?? file?.contentMediaType ?? '').split(',')
      const type = types
        .map((listed) => listed.trim())
        .find((listed) => listed && !listed.includes('*'))
      // A string that holds JSON is a field, and servers would parse one that is labelled so.
      if (file && file.format !== 'binary' && isJSONType(String(file.contentMediaType))) {
        const textType = encoding.contentType && type ? type : 'text/plain'
        return [[field, call('part', literal(type), literal(false), literal(textType))]]
      }
      if (file) return [[field, call('part', literal(type), literal(true))]]
      return type && type !== 'text/plain' ? [[field, call('part', literal(type))]] : []
    },
  )
}

/** A wildcard takes JSON too, where its schema has a structure. */
export function jsonTypeOf(document: Node, type: string, { schema }: Node): string | undefined {
  if (!type.includes('*')) return isJSONType(type) ? type : undefined
  const isStructured = kindsOf(document, schema).some(
    (kind) => kind === 'object' || kind === 'array',
  )
  return isJSONType(type) || (isStructured && /^(\*|application)\//.test(type)) ? json : undefined
}

/** Gives the body of a Request Body Object, with its media types in the order that we prefer. */
export function bodyOf(document: Node, requestBody: Node): Body | undefined {
  const content = contentOf(document, requestBody)
  const find = (essence: string): Node | undefined =>
    content.find(([type]) => essenceOf(type) === essence)?.[1]
  const [form, parts] = [find(urlencoded), find(multipart)]

  const asJSON: Code[] = []
  const asText: Code[] = []
  const asMarkup: Code[] = []
  for (const [type, media] of content) {
    if ([urlencoded, multipart].includes(essenceOf(type)!)) continue
    const jsonType = jsonTypeOf(document, type, media)
    const allowsString = kindsOf(document, media.schema).includes('string')
    if (!isJSONType(type)) (allowsString ? asText : asMarkup).push(call('raw', literal(type)))
    if (!jsonType) continue
    const takesString = isJSONType(type) && allowsString && !isBinary(document, type, media.schema)
    const settings = takesString ? [jsonType, true] : jsonType === json ? [] : [jsonType]
    const code = call('json', ...settings.map(literal))
    if (essenceOf(jsonType) === json) asJSON.unshift(code)
    else asJSON.push(code)
  }
  if (!content.length) return undefined

  const formFields = form ? formFieldsOf(document, form) : []
  const partStyles = parts && partsOf(document, parts)
  const hasRival = asJSON.length > 0 || !!form
  return {
    formFields,
    ruleWith(commonStyle) {
      const choices = [
        ...(partStyles
          ? [
              call(
                'multipart',
                ...(hasRival ? [record(partStyles), literal(true)] : optionalRecord(partStyles)),
              ),
            ]
          : []),
        ...asJSON,
        ...(form ? [call('urlencoded', ...styleArguments(formFields, commonStyle))] : []),
        ...asText,
        ...asMarkup,
      ]
      const distinct = [...new Map(choices.map((choice) => [choice.text, choice])).values()]
      return call('body', distinct.length > 1 ? call('oneOf', ...distinct) : distinct[0]!)
    },
  }
}

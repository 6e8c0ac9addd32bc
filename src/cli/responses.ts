// An operation's result. Its reader and its type are decided together, so that they cannot disagree.
import { essenceOf, isJSONType, json, responseTypeFor } from '../http/media-type.js'
import { call, literal, name, record, type Code } from './code.js'
import { contentOf, resolve, type Node } from './references.js'
import { typeOf } from './schemas.js'
import type { Scope } from './scope.js'
import { allowsNull, isBinary, kindsOf } from './shapes.js'
import {
  blobType,
  objectType,
  stringType,
  undefinedType,
  union,
  unknownType,
  type Member,
  type Type,
} from './types.js'

/**
 * How a body is read. A `string` is JSON's, but may come as bare text. A `labelled` one goes by its
 * content type, and so does an `unlisted` one, which may also be empty.
 */
type Reader =
  | 'json'
  | 'text'
  | 'blob'
  | 'jsonOrBlob'
  | 'string'
  | 'stringOrNull'
  | 'labelled'
  | 'unlisted'
  | 'empty'

/** By status, each media type with its Media Type Object. */
type Contents = Map<string, [string, Node][]>

interface Reading {
  reader: Reader
  type: Type
}

function readingOf(scope: Scope, mediaType: string, schema: unknown): Reading {
  const { document } = scope
  if (isBinary(document, mediaType, schema)) return { reader: 'blob', type: blobType }
  const listed = mediaType === '*/*' ? 'json' : responseTypeFor(mediaType)
  if (listed !== 'json') return { reader: listed, type: listed === 'text' ? stringType : blobType }

  const [type, kinds] = [typeOf(scope, schema), kindsOf(document, schema)]
  if (!kinds.includes('string')) return { reader: 'json', type }
  if (kinds.every((kind) => kind === 'string')) {
    return { reader: allowsNull(document, schema) ? 'stringOrNull' : 'string', type }
  }
  const isSurelyJSON = mediaType !== '*/*' && kinds.includes('object')
  return { reader: isSurelyJSON ? 'json' : 'labelled', type }
}

/** The media types that a call can get. Where JSON is offered, the call asks for it. */
function answersOf(document: Node, content: [string, Node][]): [string, Node][] {
  const asJSON = content.filter(
    ([type, { schema }]) => isJSONType(type) && !isBinary(document, type, schema),
  )
  return asJSON.length ? asJSON : content
}

function readingsOf(scope: Scope, status: string, content: [string, Node][]): Reading[] {
  if (status === '204' || status === '205') return [{ reader: 'empty', type: undefinedType }]
  // Frameworks list no content for a file, a stream, or a route with no schema.
  if (!content.length) return [{ reader: 'unlisted', type: unknownType }]
  return answersOf(scope.document, content).map(([type, { schema }]) =>
    readingOf(scope, type, schema),
  )
}

/** The one reader that serves all of some readings. */
function commonReaderOf(readings: Reading[]): Reader {
  const readers = new Set(readings.map(({ reader }) => reader))
  // Reading as JSON gives `undefined` for an empty body, as the others do not.
  if (readers.has('json')) readers.delete('empty')
  if (readers.size === 2 && readers.has('json') && readers.has('blob')) return 'jsonOrBlob'
  return readers.size === 1 ? [...readers][0]! : 'labelled'
}

/** For these, reading by the content type could give another type than the one that is listed. */
const exactReaders: Partial<Record<Reader, Code>> = {
  blob: name('asBlob'),
  text: name('asText'),
  jsonOrBlob: name('asJSONOrBlob'),
  string: call('asString'),
  stringOrNull: call('asString', literal(true)),
}

const byContentType = name('byContentType')

/** The argument of `read`, or nothing for JSON. Each reading has the status that its body comes with. */
function readerCodeOf(readings: (Reading & { status: string })[]): Code | undefined {
  const common = commonReaderOf(readings)
  if (common === 'json' || common === 'empty') return undefined
  if (common === 'text' || common === 'blob') return literal(common)

  const codes = [...new Set(readings.map(({ status }) => status))].map((status): [string, Code] => {
    const reader = commonReaderOf(readings.filter((reading) => reading.status === status))
    return [status, exactReaders[reader] ?? byContentType]
  })
  const [, usual = byContentType] = codes.find(([status]) => status === '2XX') ?? codes[0] ?? []
  const exceptions = codes.filter(([, code]) => code !== usual)
  return exceptions.length ? call('byStatus', usual, record(exceptions)) : usual
}

const isRedirect = (status: string): boolean => /^3(0[12378]|XX)$/.test(status)

/** After these, fetch repeats the request at the new address, which gives a listed success or a file. */
const isMove = (status: string): boolean => /^30[178]$/.test(status)

/** Whether a redirect's content is its target's, and not its own page or message. */
function isTarget(
  scope: Scope,
  [mediaType, { schema }]: [string, Node],
  mustBeFile: boolean,
): boolean {
  const { reader, type } = readingOf(scope, mediaType, schema)
  return mustBeFile
    ? reader === 'blob'
    : essenceOf(mediaType) !== 'text/html' && type !== unknownType
}

/** The content that is listed for each status. */
function contentsOf(scope: Scope, responses: Node): Contents {
  const { document } = scope
  return new Map(
    Object.entries(responses)
      .filter(([status]) => /^([2-5](\d\d|XX)|default)$/i.test(status))
      .map(([status, response]) => [
        status.replace('xx', 'XX'),
        contentOf(document, resolve(document, response)),
      ]),
  )
}

/** A permanent redirect happens whatever a request accepts. */
const mayLeadToPage = (status: string): boolean => /^3(0[237]|XX)$/.test(status)

/** By status, the content that is the result. Fetch follows a redirect, so its content is the target's. */
function resultsOf(scope: Scope, contents: Contents): Contents {
  const listed = [...contents]
  const successes = listed.filter(([status]) => status.startsWith('2'))
  const redirects = listed.filter(([status]) => isRedirect(status))
  if (!successes.length && !redirects.length)
    return new Map(listed.filter(([status]) => status === 'default'))
  const results = new Map(successes)
  for (const [status, content] of redirects) {
    const targets = content.filter((one) =>
      isTarget(scope, one, successes.length > 0 && isMove(status)),
    )
    if (targets.length) results.set(status, targets)
  }
  return results
}

/** The JSON type to ask for, if a server could otherwise answer with something else. */
function acceptOf(
  document: Node,
  offers: [string, Node][][],
  hasRedirect: boolean,
): Code | undefined {
  for (const content of offers) {
    const answers = answersOf(document, content)
    const types = answers === content ? [] : answers.map(([type]) => type)
    if (!types.length || (types.length === content.length && !hasRedirect)) continue
    const type = types.find((listed) => essenceOf(listed) === json) ?? types[0]!
    return literal(type.includes('*') ? json : type)
  }
}

/** An error's body is parsed if it is JSON, and is otherwise its text. */
function errorTypeOf(scope: Scope, content: [string, Node][]): Type {
  const asJSON = content.filter(([type]) => isJSONType(type) || type === '*/*')
  if (!asJSON.length) return content.length ? stringType : unknownType
  return union(asJSON.map(([, { schema }]) => typeOf(scope, schema)))
}

/** The rule that reads an operation's response, unless JSON does, and its `response` and `errors`. */
export function resultOf(
  scope: Scope,
  method: string,
  responses: Node,
): { rule: Code | undefined; members: Member[] } {
  const { document } = scope
  const contents = contentsOf(scope, responses)
  const results = resultsOf(scope, contents)
  const readings = [...results].flatMap(([status, content]) =>
    readingsOf(scope, status, content).map((reading) => ({
      ...reading,
      status: status.startsWith('2') ? status : '200',
    })),
  )
  const errors = [...contents]
    .filter(([status]) => !status.startsWith('2'))
    .map(([status, content]) => ({ name: status, type: errorTypeOf(scope, content) }))
  const membersWith = (type: Type): Member[] => [
    { name: 'response', type },
    ...(errors.length ? [{ name: 'errors', type: objectType(errors) }] : []),
  ]
  if (method === 'HEAD') return { rule: undefined, members: membersWith(undefinedType) }

  const members = membersWith(
    readings.length ? union(readings.map(({ type }) => type)) : unknownType,
  )
  const reader = readerCodeOf(readings)
  const accept = acceptOf(document, [...results.values()], [...contents.keys()].some(mayLeadToPage))
  if (accept) return { rule: call('accept', accept, ...(reader ? [reader] : [])), members }

  const has = (...readers: Reader[]): boolean =>
    readings.some((one) => readers.includes(one.reader))
  const mayBeEmpty = has('unlisted', 'empty') && !has('text', 'string', 'stringOrNull')
  return { rule: reader && call('read', reader, ...(mayBeEmpty ? [literal(true)] : [])), members }
}

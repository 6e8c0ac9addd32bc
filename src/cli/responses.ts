import { essenceOf, isJSONType, json, responseTypeFor } from '../http/media-type.js'
import { call, literal, name, type Code } from './code.js'
import { nodeOf, resolve, type Node } from './references.js'
import { filePieceOf, kindsOf } from './shapes.js'

/** Frameworks call a file or a text JSON with a string for its schema, as that is their default. */
const mayBeMislabelled = (document: Node, { schema }: Node): boolean => {
  const kinds = kindsOf(document, schema)
  return (
    nodeOf(schema).format === 'binary' || (kinds.includes('string') && !kinds.includes('object'))
  )
}

/** How one response is read. JSON wins over the rest, as it does in `FromOpenAPI`. */
function readingsOf(document: Node, status: string, content: Node): string[] {
  const types = Object.keys(content)
  // Frameworks list no content for a file, a stream, or a route with no schema.
  if (!types.length) return ['204', '205'].includes(status) ? ['empty'] : ['unlisted']
  if (types.some(isJSONType)) {
    const isInDoubt = (type: string): boolean => mayBeMislabelled(document, nodeOf(content[type]))
    return types.filter(isJSONType).some(isInDoubt) ? ['unknown'] : ['json']
  }
  return types.map((type) => {
    if (type !== '*/*') return responseTypeFor(type)
    const { schema } = nodeOf(content[type])
    if (filePieceOf(document, [schema])) return 'blob'
    return kindsOf(document, schema).includes('string') ? 'unknown' : 'json'
  })
}

/**
 * The reader for an operation that lists a file beside an empty status, such as a PDF under 200 and
 * nothing under 202. The 200 gives a `Blob`, whatever its content type. The 202 gives `undefined`,
 * or its body if it has one after all.
 */
const optionalFileReader = (emptyStatuses: number[]): Code => ({
  text: `(response, ...rest) => [${emptyStatuses.join(', ')}].includes(response.status) ? byContentType(response, ...rest) : response.blob()`,
  imports: ['byContentType'],
})

/** The rule for an operation's response, unless it is plain JSON or has no body. */
export function responseRuleOf(document: Node, responses: Node): Code | undefined {
  const successes = Object.keys(responses).filter((status) => status.startsWith('2'))
  const statuses = successes.length || !responses.default ? successes : ['default']
  const contents = statuses.map((status) => nodeOf(resolve(document, responses[status]).content))
  const readings = new Set(
    contents.flatMap((content, index) => readingsOf(document, statuses[index]!, content)),
  )

  const empty = statuses.filter((_, index) => !Object.keys(contents[index]!).length)
  const bodies = [...readings].filter((reading) => reading !== 'empty' && reading !== 'unlisted')
  const isFile = bodies.length === 1 && bodies[0] === 'blob'
  if (isFile && empty.length && empty.every((status) => /^\d+$/.test(status))) {
    return call('read', optionalFileReader(empty.map(Number)), literal(true))
  }

  // Reading as JSON gives `undefined` for an empty body, as the others do not.
  if (readings.has('json')) readings.delete('empty')

  // With no success listed, as for a redirect to a download, only the response can tell.
  const isKnown = readings.size === 1 && !readings.has('unknown') && !readings.has('unlisted')
  const [only] = isKnown ? readings : []
  const reader = only ? [] : [name('byContentType')]

  const offered = contents
    .map(Object.keys)
    .find((types) => types.some(isJSONType) && !types.every(isJSONType))
  if (offered) {
    const type = offered.find((listed) => essenceOf(listed) === json) ?? offered.find(isJSONType)!
    return call('accept', literal(type.includes('*') ? json : type), ...reader)
  }
  if (only === 'json' || only === 'empty') return undefined
  const mayBeEmpty = readings.has('unlisted') && !readings.has('text') ? [literal(true)] : []
  return call('read', reader[0] ?? literal(only), ...mayBeEmpty)
}

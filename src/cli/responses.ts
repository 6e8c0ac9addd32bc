import { essenceOf, isJSONType, json, responseTypeFor } from '../http/media-type.js'
import { call, literal, name, type Code } from './code.js'
import { nodeOf, resolve, type Node } from './references.js'
import { filePieceOf, kindsOf } from './shapes.js'

/** How one response is read. JSON wins over the rest, as it does in `FromOpenAPI`. */
function readingsOf(document: Node, content: Node): string[] {
  const types = Object.keys(content)
  if (!types.length) return ['empty']
  if (types.some(isJSONType)) return ['json']
  return types.map((type) => {
    if (type !== '*/*') return responseTypeFor(type)
    const { schema } = nodeOf(content[type])
    if (filePieceOf(document, [schema])) return 'blob'
    return kindsOf(document, schema).includes('string') ? 'unknown' : 'json'
  })
}

/** The rule for an operation's response, unless it is plain JSON or has no body. */
export function responseRuleOf(document: Node, responses: Node): Code | undefined {
  const successes = Object.keys(responses).filter((status) => status.startsWith('2'))
  const statuses = successes.length || !responses.default ? successes : ['default']
  const contents = statuses.map((status) => nodeOf(resolve(document, responses[status]).content))
  const readings = new Set(contents.flatMap((content) => readingsOf(document, content)))
  // Reading as JSON gives `undefined` for an empty body, as the others do not.
  if (readings.has('json')) readings.delete('empty')

  // With no success listed, as for a redirect to a download, only the response can tell.
  const [only] = readings.size === 1 && !readings.has('unknown') ? readings : []
  const reader = only ? [] : [name('byContentType')]

  const offered = contents
    .map(Object.keys)
    .find((types) => types.some(isJSONType) && !types.every(isJSONType))
  if (offered) {
    const type = offered.find((listed) => essenceOf(listed) === json) ?? offered.find(isJSONType)!
    return call('accept', literal(type.includes('*') ? json : type), ...reader)
  }
  return only === 'json' || only === 'empty' ? undefined : call('read', reader[0] ?? literal(only))
}

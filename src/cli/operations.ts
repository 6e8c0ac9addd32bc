import { joinPath } from '../http/url/join.js'
import { bodyOf, type Body } from './bodies.js'
import type { Code } from './code.js'
import type { Field } from './fields.js'
import { queryFieldOf, textRuleOf } from './parameters.js'
import { listOf, nodeOf, resolve, type Node } from './references.js'
import { responseRuleOf } from './responses.js'

/** What a document says of one route's encoding. A part that needs no rule has none. */
export interface Operation {
  route: string
  params: Code | undefined
  query: Field[]
  headers: Code | undefined
  body: Body | undefined
  response: Code | undefined
  /** The first of the servers that the operation or its path has, unless the document's is among them. */
  server: string | undefined
}

const methods = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace']

/** Those of the path, with the operation's own in the place of any that has the same name. */
function parametersOf(document: Node, item: Node, operation: Node): Node[] {
  const all = [...listOf(item.parameters), ...listOf(operation.parameters)]
  const resolved = all.map((parameter) => resolve(document, parameter))
  return [...new Map(resolved.map((one) => [`${one.in} ${one.name}`, one])).values()]
}

const urlsOf = (servers: unknown): string[] =>
  listOf(servers).map((server) => String(nodeOf(server).url))

function ownServerOf(document: Node, item: Node, operation: Node): string | undefined {
  const own = [operation.servers, item.servers].map(urlsOf).find((urls) => urls.length) ?? []
  const [usual = '/'] = urlsOf(document.servers)
  const isUsual = (url: string): boolean => joinPath(url, '') === joinPath(usual, '')
  return own.some(isUsual) ? undefined : own[0]
}

function readOperation(document: Node, route: string, item: Node, operation: Node): Operation {
  const parameters = parametersOf(document, item, operation)
  const inQuery = parameters.filter((parameter) => parameter.in === 'query')
  return {
    route,
    params: textRuleOf(document, parameters, 'path'),
    query: inQuery.map((parameter) => queryFieldOf(document, parameter)),
    headers: textRuleOf(document, parameters, 'header'),
    body: bodyOf(document, resolve(document, operation.requestBody)),
    response: responseRuleOf(document, resolve(document, operation.responses)),
    server: ownServerOf(document, item, operation),
  }
}

export function operationsOf(document: Node): Operation[] {
  const paths = Object.entries(resolve(document, document.paths)).filter(
    ([path]) => !path.startsWith('x-'),
  )
  return paths.flatMap(([path, given]) => {
    const item = resolve(document, given)
    return methods
      .filter((method) => item[method])
      .map((method) => {
        const route = `${method.toUpperCase()} ${path}`
        try {
          return readOperation(document, route, item, resolve(document, item[method]))
        } catch (cause) {
          throw Error(`${route}: ${(cause as Error).message}`, { cause })
        }
      })
  })
}

import { joinPath } from '../http/url/join.js'
import { bodyOf, type Body } from './bodies.js'
import { call, literal, type Code } from './code.js'
import type { Field } from './fields.js'
import { queryFieldOf, textRuleOf } from './parameters.js'
import { faultOf } from './paths.js'
import { listOf, nodeOf, resolve, type Node } from './references.js'
import { bodyMembersOf, parameterMembersOf } from './requests.js'
import { resultOf } from './responses.js'
import type { Scope } from './scope.js'
import { notesOf, objectType, type Member } from './types.js'

/** What a document says of one route: its type, and the rules of the parts that need one. */
export interface Operation {
  route: string
  /** Its entry in `Routes`. */
  definition: Member
  params: Code | undefined
  query: Field[]
  headers: Code | undefined
  body: Body | undefined
  response: Code | undefined
  /** What its callers have to know. */
  warnings: string[]
}

const methods = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']

const places = ['path', 'query', 'querystring', 'header', 'cookie']

/** Those of the path, with the operation's own in the place of any that has the same name. */
function parametersOf(document: Node, item: Node, operation: Node): Node[] {
  const all = [...listOf(item.parameters), ...listOf(operation.parameters)]
  const resolved = all.map((parameter) => resolve(document, parameter))
  return [...new Map(resolved.map((one) => [`${one.in} ${one.name}`, one])).values()]
}

const urlsOf = (servers: unknown): string[] =>
  listOf(servers).map((server) => String(nodeOf(server).url))

/** The first of the servers that the operation or its path has, unless the document's is among them. */
function ownServerOf(document: Node, item: Node, operation: Node): string | undefined {
  const own = [operation.servers, item.servers].map(urlsOf).find((urls) => urls.length) ?? []
  const [usual = '/'] = urlsOf(document.servers)
  const isUsual = (url: string): boolean => joinPath(url, '') === joinPath(usual, '')
  return own.some(isUsual) ? undefined : own[0]
}

function readOperation(
  scope: Scope,
  method: string,
  path: string,
  item: Node,
  operation: Node,
): Operation {
  const { document } = scope
  const route = `${method} ${path}`
  const parameters = parametersOf(document, item, operation)
  const requestBody = resolve(document, operation.requestBody)
  const result = resultOf(scope, method, resolve(document, operation.responses))
  const members = [
    ...parameterMembersOf(scope, parameters),
    ...bodyMembersOf(scope, method, requestBody),
    ...result.members,
  ]

  const fault = faultOf(path)
  const refusal = fault && `${route} cannot be called, as ${fault}: correct it in the document`
  const server = ownServerOf(document, item, operation)
  const misplaced = parameters.filter((parameter) => !places.includes(String(parameter.in)))
  const warnings = [
    refusal,
    server !== undefined && `${route} has its own server, ${server}: give that as the call's base`,
    parameters.some((parameter) => parameter.in === 'querystring') &&
      `${route} has a parameter in querystring: give the call's query as a string that is encoded already`,
    ...misplaced.map(
      (one) =>
        `${route} has ${one.name} in ${one.in}, which is no place for a parameter: it is left out`,
    ),
  ]
  return {
    route,
    definition: { name: route, type: objectType(members), notes: notesOf(operation) },
    params: refusal ? call('refuse', literal(refusal)) : textRuleOf(document, parameters, 'path'),
    query: parameters
      .filter((parameter) => parameter.in === 'query')
      .map((parameter) => queryFieldOf(document, parameter)),
    headers: textRuleOf(document, parameters, 'header'),
    body: bodyOf(document, requestBody),
    response: result.rule,
    warnings: warnings.filter((warning) => typeof warning === 'string'),
  }
}

/** The operations of a path by their method, as it is sent. */
const methodsOf = (item: Node): Map<string, unknown> =>
  new Map([
    ...methods
      .filter((name) => item[name])
      .map((name) => [name.toUpperCase(), item[name]] as const),
    ...Object.entries(nodeOf(item.additionalOperations)),
  ])

export function operationsOf(scope: Scope): Operation[] {
  const { document } = scope
  const paths = Object.entries(resolve(document, document.paths)).filter(
    ([path]) => !path.startsWith('x-'),
  )
  return paths.flatMap(([path, given]) => {
    const item = resolve(document, given)
    return [...methodsOf(item)].map(([method, operation]) => {
      try {
        return readOperation(scope, method, path, item, resolve(document, operation))
      } catch (cause) {
        throw Error(`${method} ${path}: ${(cause as Error).message}`, { cause })
      }
    })
  })
}

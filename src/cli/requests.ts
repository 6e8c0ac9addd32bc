// The types of what a call sends: its params, query, headers and body.
import { essenceOf, isJSONType, json, multipart, urlencoded } from '../http/media-type.js'
import { jsonTypeOf } from './bodies.js'
import { isIgnored } from './parameters.js'
import { contentOf, type Node } from './references.js'
import { typeOf } from './schemas.js'
import type { Scope } from './scope.js'
import { isBinary, kindsOf } from './shapes.js'
import {
  arrayType,
  blobType,
  globalType,
  literalType,
  notesOf,
  objectType,
  stringType,
  union,
  unknownType,
  type Member,
  type Type,
} from './types.js'

const places = { path: 'params', query: 'query', header: 'headers' }

function parameterMemberOf(scope: Scope, parameter: Node): Member {
  const [[, media] = []] = contentOf(scope.document, parameter)
  return {
    name: String(parameter.name),
    type: typeOf(scope, parameter.schema ?? media?.schema),
    isOptional: parameter.in !== 'path' && parameter.required !== true,
    notes: notesOf(parameter),
  }
}

/** A route's `params`, `query` and `headers`, as far as it has them. */
export function parameterMembersOf(outer: Scope, parameters: Node[]): Member[] {
  const scope: Scope = { ...outer, side: 'request' }
  return Object.entries(places).flatMap(([place, name]): Member[] => {
    const whole = place === 'query' && parameters.find((one) => one.in === 'querystring')
    if (whole)
      return [{ name, type: stringType, isOptional: !whole.required, notes: notesOf(whole) }]
    const members = parameters
      .filter((parameter) => parameter.in === place && !isIgnored(parameter))
      .map((parameter) => parameterMemberOf(scope, parameter))
    const isOptional = members.every((member) => member.isOptional)
    return members.length ? [{ name, type: objectType(members), isOptional }] : []
  })
}

const bytesType = union([
  blobType,
  globalType('ArrayBuffer'),
  globalType('ArrayBufferView'),
  globalType('ReadableStream', globalType('Uint8Array')),
])

const patchStep = (names: string[], ...others: Member[]): Type =>
  objectType([
    { name: 'op', type: union(names.map(literalType)) },
    { name: 'path', type: stringType },
    ...others,
  ])

const jsonPatchType = arrayType(
  union([
    patchStep(['add', 'replace', 'test'], { name: 'value', type: unknownType }),
    patchStep(['move', 'copy'], { name: 'from', type: stringType }),
    patchStep(['remove']),
  ]),
)

function mediaTypeOf(scope: Scope, type: string, media: Node): Type {
  const { document } = scope
  const { schema } = media
  if (essenceOf(type) === multipart) {
    return union([typeOf({ ...scope, side: 'form' }, schema), globalType('FormData')])
  }
  if (essenceOf(type) === urlencoded) {
    return union([typeOf(scope, schema), globalType('URLSearchParams')])
  }
  if (isBinary(document, type, schema)) return union([stringType, bytesType])
  const kinds = kindsOf(document, schema)
  const isWritten = jsonTypeOf(document, type, media) || kinds.every((kind) => kind === 'scalar')
  // Nothing here writes XML and its like, so the caller gives the text or the bytes.
  return isWritten ? typeOf(scope, schema) : union([stringType, bytesType])
}

/** Kubernetes gives a JSON Patch the schema of an object. Beside plain JSON, a list would go as that. */
const takesUnlistedPatch = (document: Node, content: [string, Node][]): boolean =>
  content.every(([type]) => essenceOf(type) !== json && !type.includes('*')) &&
  content.some(
    ([type, { schema }]) =>
      isJSONType(type) &&
      type.includes('json-patch') &&
      !kindsOf(document, schema).includes('array'),
  )

/** A route's `body`, if it has one. */
export function bodyMembersOf(outer: Scope, method: string, requestBody: Node): Member[] {
  const scope: Scope = { ...outer, side: 'request' }
  const content = contentOf(scope.document, requestBody)
  const isOptional = requestBody.required !== true
  // Fetch refuses a body with these methods, and Stripe lists an empty one for each.
  if (!content.length || (isOptional && ['GET', 'HEAD'].includes(method))) return []
  const types = content.map(([type, media]) => mediaTypeOf(scope, type, media))
  if (takesUnlistedPatch(scope.document, content)) types.push(jsonPatchType)
  return [{ name: 'body', type: union(types), isOptional, notes: notesOf(requestBody) }]
}

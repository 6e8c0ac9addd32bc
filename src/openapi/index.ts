// The run time of the modules that `thunkfetch openapi` writes. Each rule is a function of its own,
// so that a bundle holds only those that its document uses.
export { createEncoder, type Rule, type Rules } from './encoder.js'
export { asJSON, byType, deepObject, delimited, eachAsJSON, form, reserved } from './styles.js'
export type { Escape, Pair, Style, Styles } from './styles.js'
export { headers, label, matrix, params, query, refuse, simple, valueOf } from './parameters.js'
export type { TextStyle } from './parameters.js'
export { body, json, oneOf, raw, urlencoded, type Media } from './bodies.js'
export { multipart, part, styledPart, type PartStyle } from './multipart.js'
export { accept, asBlob, asJSONOrBlob, asString, asText, byStatus, read } from './responses.js'
export { byContentType } from '../http/response/by-content-type.js'
export type { Encode, EncodeInit } from '../rest/types.js'

// The types that those refer to, which a module's declarations may need to name.
export type { Success } from '../fetcher/result.js'
export type {
  Awaitable,
  CallContext,
  CallOptions,
  Decoded,
  DecodedByName,
  DOMFragment,
  PageTypes,
  ResponseReader,
  ResponseType,
  SharedOptions,
} from '../fetcher/types.js'
export type {
  FetchLike,
  HeadersInput,
  PlatformOptions,
  Progress,
  ProgressOptions,
  Query,
  RequestOptions,
} from '../http/types.js'
export type { RouteOptions } from '../rest/init.js'

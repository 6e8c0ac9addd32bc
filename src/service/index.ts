export { enhancedFetch, makeApi, makeFetcher, makeService } from './make-service.js'
export { ParseResponseError, typedResponse } from './typed-response.js'
export { mergeHeaders } from './headers.js'
export {
  addQueryToURL,
  addQueryToURL as addQueryToInput,
  ensureStringBody,
  makeGetApiURL,
  makeGetApiURL as makeGetApiUrl,
  replaceURLParams,
  typeOf,
} from './primitives.js'
export type { TypeName } from './primitives.js'
export type * from './types.js'

export { APIService, RequestBody } from './api-service.js'
export type { ApiMethod, KeyValue } from './api-service.js'
export { unwrapResult } from './envelope.js'
export type { ApiError, ApiResponse } from './envelope.js'

export { FetcherError, isFetcherError } from '../error.js'
export type { FetcherErrorKind, FetcherErrorOptions, ValidationIssue } from '../error.js'
export type { ParamNames, PathParamNames } from '../http/url/params.js'
export type { FetchLike, HeadersInput, Query } from '../http/types.js'
export type { StandardSchema } from '../schema/standard-schema.js'

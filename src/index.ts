export { FetcherError, isFetcherError } from './error.js'
export type { FetcherErrorKind, ValidationIssue } from './error.js'
export { uri } from './http/uri.js'
export type { PathValue } from './http/uri.js'
export type {
  FetchLike,
  HeadersInput,
  PlatformOptions,
  Query,
  RequestOptions,
} from './http/types.js'

export { createFetcher } from './fetcher/create-fetcher.js'
export type { Descriptor, DescriptorFetcher } from './fetcher/descriptors.js'
export type { CreateFetcher } from './fetcher/signatures.js'
export type {
  Awaitable,
  Builders,
  CallOptions,
  Configurable,
  Decoded,
  DecodedByName,
  DOMFragment,
  ErrorHandler,
  Fetcher,
  FetcherOptions,
  InferredOptions,
  RequestDraft,
  ResponseDecoder,
  ResponseType,
  SharedOptions,
} from './fetcher/types.js'

export { createRestFetcher } from './rest/create-rest-fetcher.js'
export type { FromOpenAPI, OpenAPIRoute } from './rest/openapi.js'
export type { ListedFailure, OtherFailure, SafeResult, Success } from './rest/result.js'
export type {
  AnyRoutes,
  CreateRestFetcher,
  RestArgs,
  RestFetcher,
  RestOptions,
  RouteInit,
  RouteOptions,
} from './rest/types.js'
export type { ParamNames } from './http/params.js'

export { validate } from './schema/validate.js'
export type { StandardSchema } from './schema/standard-schema.js'

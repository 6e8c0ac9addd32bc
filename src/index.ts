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

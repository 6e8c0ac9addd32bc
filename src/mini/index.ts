export { FetcherError } from '../error.js'
export type { FetcherErrorKind, FetcherErrorOptions, ValidationIssue } from '../error.js'
export { createFetcher } from './create-fetcher.js'
export type * from './types.js'
export type { Descriptor, DescriptorCall } from '../fetcher/descriptors.js'
export type { AsWritten, FailureOf, InferredArgs } from '../fetcher/signatures.js'
export type {
  Awaitable,
  Decoded,
  DecodedByName,
  DOMFragment,
  ErrorHandler,
  RequestDraft,
  ResponseFilter,
} from '../fetcher/types.js'
export type { FetchLike, HeadersInput, RequestOptions } from '../http/types.js'

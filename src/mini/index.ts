export { FetcherError, isFetcherError } from '../error.js'
export type { FetcherErrorKind, FetcherErrorOptions, ValidationIssue } from '../error.js'
export { createFetcher } from './create-fetcher.js'
export { createFactory } from './create-factory.js'
export { uri } from './uri.js'
export { withAuth, type AuthOptions } from './with-auth.js'
export { withRetry, type RetryOptions } from './with-retry.js'
export type { Fetch, FetcherInit, InnerFetch } from './fetch-types.js'
export type { CreateFactory, Factory } from '../fetcher/factory-types.js'
export type { Hooks, IgnoredResult, OutgoingRequest } from '../fetcher/hook-types.js'
export type { Backoff, RetryContext } from '../wrappers/retry/rule.js'
export type { PathValue } from '../http/url/segment.js'
export type * from './types.js'
// A module that exports an endpoint needs these names for its declarations.
export type { Fetcher as Endpoint } from '../fetcher/types.js'
export type { ListedFailure, OtherFailure, SafeResult, Success } from '../fetcher/result.js'
export type {
  Descriptor,
  DescriptorCall,
  DescriptorFetcher,
  IfOneDescriptor,
  SafeDescriptorCall,
} from '../fetcher/descriptors.js'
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

export { FetcherError, isFetcherError } from '../error.js'
export type { FetcherErrorKind, FetcherErrorOptions, ValidationIssue } from '../error.js'
export { createFetcher } from './create-fetcher.js'
export { createFactory } from './create-factory.js'
export { createClient } from '../client/create-client.js'
export type { Client, ClientInit, CreateClient, Verb, VerbCall } from '../client/types.js'
export { uri } from './uri.js'
export { withAuth } from './with-auth.js'
export { withRetry, type RetryOptions } from './with-retry.js'
export type { Fetch, FetcherInit, InnerFetch } from './fetch-types.js'
export type { CreateFactory, Factory, FactoryOptions } from '../fetcher/factory-types.js'
export type { IgnoredResult, OutgoingRequest } from '../fetcher/hook-types.js'
export type { Backoff, RetryContext } from '../wrappers/retry/rule.js'
export type { PathValue } from '../http/url/segment.js'
export type * from './types.js'

// A module that exports an endpoint or its options needs these names for its declarations.
export type {
  Descriptor,
  DescriptorArgs,
  DescriptorCall,
  DescriptorFetcher,
  DescriptorMatch,
  DescriptorResult,
  IfOneDescriptor,
  SafeDescriptorCall,
} from '../fetcher/descriptors.js'
export type { ListedFailure, OtherFailure, SafeResult, Success } from '../fetcher/result.js'
export type {
  CreateFetcher as CreateEndpoint,
  FailureOf,
  FilteredOrWhole,
  InferredArgs,
} from '../fetcher/signatures.js'
export type {
  Awaitable,
  Builders,
  CallContext,
  CallOptions,
  Decoded,
  DecodedByName,
  ErrorHandler,
  Fetcher as Endpoint,
  FetcherOptions as EndpointOptions,
  NotRequest,
  RequestDraft,
  ResponseFilter,
  ResponseReader,
  ResponseType as FullResponseType,
  SharedOptions,
} from '../fetcher/types.js'
export type {
  FetchLike,
  HeadersInput,
  Progress,
  ProgressOptions,
  Query,
  RequestOptions,
} from '../http/types.js'
export type { AuthOptions } from '../wrappers/auth/options.js'
export type { RetryOptions as FullRetryOptions } from '../wrappers/retry/rule.js'

export { createFetcher } from './fetcher/create-fetcher.js'
export { FetcherError, isFetcherError } from './error.js'
export type { FetcherErrorKind, FetcherErrorOptions, ValidationIssue } from './error.js'
export { uri } from './http/url/uri.js'
export type { PathValue } from './http/url/segment.js'
export type {
  FetchLike,
  HeadersInput,
  Progress,
  ProgressOptions,
  Query,
  RequestOptions,
} from './http/types.js'

export { createFactory } from './fetcher/create-factory.js'
export type { IgnoredResult, OutgoingRequest } from './fetcher/hook-types.js'
export type { CreateFactory, Factory, FactoryOptions } from './fetcher/factory-types.js'
export type {
  Descriptor,
  DescriptorArgs,
  DescriptorCall,
  DescriptorMatch,
  DescriptorResult,
  DescriptorFetcher,
  IfOneDescriptor,
  SafeDescriptorCall,
} from './fetcher/descriptors.js'
export type {
  CreateFetcher,
  FailureOf,
  FilteredOrWhole,
  InferredArgs,
} from './fetcher/signatures.js'
export type {
  Awaitable,
  Builders,
  CallContext,
  CallOptions,
  Decoded,
  DecodedByName,
  ErrorHandler,
  Fetcher,
  FetcherOptions,
  NotRequest,
  PageTypes,
  RequestDraft,
  ResponseFilter,
  ResponseReader,
  ResponseType,
  SharedOptions,
} from './fetcher/types.js'

export { createClient } from './client/create-client.js'
export type { Client, ClientInit, CreateClient, Verb, VerbCall } from './client/types.js'

export { createRestFetcher } from './rest/create-rest-fetcher.js'
export { createSchemaFetcher } from './rest/create-schema-fetcher.js'
export type {
  CreateSchemaFetcher,
  FromSchemas,
  RouteSchemas,
  SchemaMap,
} from './rest/schema-types.js'
export type { FromOpenAPI, OpenAPIRoute, Unmarked } from './rest/openapi.js'
export type { ListedFailure, OtherFailure, SafeResult, Success } from './fetcher/result.js'
export type {
  AnyRoutes,
  CreateRestFetcher,
  Encode,
  EncodeInit,
  RestArgs,
  RestFetcher,
  RestOptions,
  Route,
  RouteArgs,
  RouteCall,
  RouteErrors,
  RouteResponse,
  SafeRouteCall,
} from './rest/types.js'
export type { CallInit, EncodedQuery, HeaderValue, RouteInit, RouteOptions } from './rest/init.js'
export { formatQuery } from './http/url/format-query.js'
export type { FormatQueryOptions, ListFormat } from './http/url/format-query.js'

export { validate } from './schema/validate.js'
export type { StandardSchema } from './schema/standard-schema.js'

export { applyDefaults, type Defaults } from './wrappers/defaults/apply-defaults.js'
export type { AuthOptions } from './wrappers/auth/options.js'
export { withAuth } from './wrappers/auth/with-auth.js'
export { withDedupe } from './wrappers/dedupe/with-dedupe.js'
export { withConcurrency } from './wrappers/queue/with-concurrency.js'
export { withRateLimit, type RateLimitOptions } from './wrappers/queue/with-rate-limit.js'
export { withSizeLimit } from './wrappers/size-limit/with-size-limit.js'
export { withTimeout, type TimeoutOptions } from './wrappers/timeout/with-timeout.js'
export { withRetry } from './wrappers/retry/with-retry.js'
export type { Backoff, RetryContext, RetryOptions } from './wrappers/retry/rule.js'
export { withProgress } from './wrappers/progress/with-progress.js'
export { xhrFetch } from './wrappers/progress/xhr-fetch.js'
export type { Fetch, FetchInit, FetchInput, InnerFetch } from './wrappers/types.js'

export { createSession } from './session/create-session.js'
export type { Session, SessionOptions } from './session/types.js'

export { byContentType } from './http/response/by-content-type.js'
export { ndjson } from './streams/ndjson.js'
export { sse } from './streams/sse.js'
export type { ServerSentEvent } from './streams/events.js'
export { eventSource } from './streams/event-source.js'
export type { EventSourceOptions, EventSourceReader } from './streams/event-source.js'
export { paginate } from './streams/paginate.js'
export type { NextPage, PageReader, PaginateOptions } from './streams/paginate.js'
export type { StreamDecoder, StreamOptions } from './streams/items.js'

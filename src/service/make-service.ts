import { withBody } from '../http/request/body.js'
import { mergeInit } from '../http/request/headers.js'
import { split } from '../http/response/split.js'
import type { MergedInit } from '../http/types.js'
import { buildURL } from '../http/url/build-url.js'
import { fillParams } from '../http/url/params.js'
import { toText } from '../http/values/meaning.js'
import { mergeToRecord } from './headers.js'
import { typedResponse } from './typed-response.js'
import type {
  BaseOptions,
  EnhancedRequestInit,
  RequestInput,
  Service,
  ServiceFetcher,
} from './types.js'

const methods = ['GET', 'POST', 'PUT', 'DELETE', 'PATCH', 'OPTIONS', 'HEAD', 'CONNECT'] as const

const resolveHeaders = (headers: BaseOptions['headers']) =>
  typeof headers === 'function' ? headers() : headers

/**
 * Like {@link makeService}, as one function that takes `method` in its second argument.
 *
 * @example
 * const response = await makeFetcher('/api')('/users', { method: 'POST', body: { name } })
 */
export const makeFetcher = /* @__NO_SIDE_EFFECTS__ */ (
    base: string | URL,
    options: BaseOptions = {},
  ): ServiceFetcher =>
  async (path, input = {}) => {
    const request = input as EnhancedRequestInit
    const { params, query, trace, ...rest } =
      (await options.requestTransformer?.(request)) ?? request
    const defaults = await resolveHeaders(options.headers)
    // The call's own headers win, even over the transformer's.
    const headers = mergeToRecord(defaults, rest.headers, request.headers)
    const init = withBody({ ...rest, headers } as MergedInit)

    // With no params a path is left as it is, so that a proxy can pass on any.
    const fill = (part: string | URL = ''): string | URL =>
      params ? fillParams(toText(part, 'path'), params) : part
    const url = buildURL(fill(base), fill(path), query)

    // A fetch may change its init, which the trace must still see whole.
    const sent = trace ? mergeInit(init) : init
    const arrived = await (options.fetch ?? fetch)(url, sent)
    // In this order, a copy that the trace leaves unread can be collected.
    const [copy, kept] = trace ? split(arrived) : [undefined, arrived]
    const response = typedResponse(kept)
    if (copy) await trace?.(url, init as EnhancedRequestInit, typedResponse(copy))
    return (await options.responseTransformer?.(response)) ?? response
  }

/** `fetch` with params, a query, a JSON body, a trace and a typed response. */
export const enhancedFetch: ServiceFetcher = (url, init) => makeFetcher('')(url, init)

/**
 * Makes a client with a function for each HTTP method. A call resolves to a typed `Response`,
 * whatever its status.
 *
 * @example
 * const service = makeService('/api', { headers: { authorization } })
 * const response = await service.get('/users/:id', { params: { id: 12 } })
 * const user = await response.json<User>()
 */
export const makeService = /* @__NO_SIDE_EFFECTS__ */ (
  base: string | URL,
  options?: BaseOptions,
): Service => {
  const send = makeFetcher(base, options)
  const entries = methods.map((method) => [
    method.toLowerCase(),
    (path: string, init?: RequestInput) => send(path, { ...init, method }),
  ])
  return Object.fromEntries(entries)
}

/** {@link makeService} as api-constructors had it: the content type is JSON unless one is set. */
export const makeApi = /* @__NO_SIDE_EFFECTS__ */ (
  base: string | URL,
  headers?: BaseOptions['headers'],
): Service =>
  makeService(base, {
    headers: async () =>
      mergeToRecord({ 'content-type': 'application/json' }, await resolveHeaders(headers)),
  })

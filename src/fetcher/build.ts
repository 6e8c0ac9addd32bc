import { withBody } from '../http/request/body.js'
import { mergeHeaders, mergeInit } from '../http/request/headers.js'
import type { Exchange, Query, RequestOptions } from '../http/types.js'
import { buildURL } from '../http/url/build-url.js'
import { checkPath } from '../http/url/join.js'
import { draftPrototype } from '../http/values/draft.js'
import { isPending } from '../http/values/inspect.js'
import { runOnRequest } from './hooks.js'
import type { AnyOptions, Awaitable, RequestDraft } from './types.js'

/** The last step of building a request, for a fetcher and for a route. */
export const finishRequest = (
  options: AnyOptions,
  args: unknown[],
  exchange: Exchange,
): Awaitable<Exchange> =>
  options.onRequest ? runOnRequest(options, args, exchange, withBody) : exchange

/** Turns a call's arguments into its request, through the builders and `onRequest`. */
export const runBuilders = async (options: AnyOptions, args: unknown[]): Promise<Exchange> => {
  const request: RequestOptions = Object.assign(Object.create(draftPrototype), options.request)
  /** The call's own request, with tidy headers whatever the last builder left. */
  const draft = (): RequestDraft => {
    request.headers = mergeHeaders(request.headers, Object.create(draftPrototype))
    return request as RequestDraft
  }
  // A needless `await` takes time, and lets the caller change the arguments before they are read.
  let path = options.buildURI?.(draft(), args)
  if (isPending(path)) path = await path
  let query = options.buildGet?.(draft(), args)
  if (isPending(query)) query = await query
  let body = options.buildBody?.(draft(), args)
  if (isPending(body)) body = await body
  const url = buildURL(options.base, options.buildURI && checkPath(path), query as Query)
  return finishRequest(options, args, { url, init: withBody(mergeInit(request), body) })
}

import { handleError } from '../fetcher/handle-error.js'
import { createError, failAs } from '../http/failure.js'
import { mergeHeaders } from '../http/headers.js'
import { entriesOf } from '../http/inspect.js'
import { joinPath } from '../http/join.js'
import { parseBody, parseErrorBody } from '../http/parse.js'
import type { Exchange, MergedInit, RequestOptions } from '../http/types.js'
import type { CreateFetcher, FetcherOptions, FlatQuery } from './types.js'

type Options = FetcherOptions<unknown[], unknown, unknown, false>

const encodeQuery = (query: FlatQuery | void): string => {
  if (typeof query === 'string') return query.replace(/^\?/, '').replaceAll('#', '%23')
  const search = new URLSearchParams()
  for (const [name, value] of entriesOf(query)) {
    for (const item of [value].flat()) if (item != null) search.append(name, item as string)
  }
  return search.toString()
}

const isNativeBody = (body: unknown): boolean =>
  typeof body === 'string' ||
  ArrayBuffer.isView(body) ||
  [ArrayBuffer, Blob, FormData, URLSearchParams].some((type) => body instanceof type)

const build = async (options: Options, args: unknown[]): Promise<Exchange> => {
  let request: RequestOptions | undefined = options.request
  /** A copy of the defaults, or of what the last builder left, with tidy headers. */
  const draft = (): MergedInit =>
    (request = { ...request, headers: mergeHeaders(request?.headers) } as MergedInit)

  const path = (await options.buildURI?.(draft(), args)) ?? ''
  const query = encodeQuery(await options.buildGet?.(draft(), args))
  const built = await options.buildBody?.(draft(), args)
  const init = draft()
  let body = built === undefined ? (init.body ?? undefined) : built

  init.method = init.method?.toUpperCase() ?? (body === undefined ? 'GET' : 'POST')
  if (body !== undefined && !isNativeBody(body)) {
    init.headers['content-type'] ??= 'application/json'
    body = JSON.stringify(body)
  }
  // Only fetch knows the boundary.
  if (body instanceof FormData) delete init.headers['content-type']
  init.body = body as BodyInit

  const base = String(options.base ?? '').trim()
  const url = base && path ? joinPath(base, path) : base + path
  // No server gets a fragment, and a query after one would be lost with it.
  const [sent = ''] = url.split('#')
  return { url: query ? sent + (sent.includes('?') ? '&' : '?') + query : url, init }
}

const call = async (options: Options, args: unknown[]): Promise<unknown> => {
  const exchange = await build(options, args)
  const response = await failAs('network', exchange, () =>
    (options.fetch ?? fetch)(exchange.url, exchange.init),
  )
  exchange.response = response

  const isOK = (await options.isResponseOK?.(response)) ?? response.ok
  const type = (isOK && options.responseType) || 'json'
  const body = await failAs<string | Blob>('network', exchange, () =>
    type === 'blob' ? response.blob() : response.text(),
  )
  if (!isOK) throw createError('http', exchange, undefined, parseErrorBody(body))
  const data = await failAs('parse', exchange, () => parseBody(body, type), body)
  return options.filterResponse ? options.filterResponse(data, args, response) : data
}

/**
 * The `createFetcher` of `thunkfetch`, cut down for bundles that count every byte.
 *
 * @example
 * const fetchUser = createFetcher<[id: number], User>({
 *   base: '/api/',
 *   buildURI: (request, [id]) => `users/${id}`,
 * })
 */
export const createFetcher = ((options: Options = {}) =>
  (...args: unknown[]) =>
    call(options, args).catch((error) => handleError(options, error, args))) as CreateFetcher

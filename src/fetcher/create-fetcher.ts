import type { FetcherErrorKind } from '../error.js'
import { mergeInit } from '../http/headers.js'
import { readText } from '../http/text.js'
import { withBody } from '../http/body.js'
import { failure } from '../http/failure.js'
import { buildURL } from '../http/url.js'
import type { MergedInit, Query } from '../http/types.js'
import type { CreateFetcher } from './signatures.js'
import type { AnyOptions, CallOptions } from './types.js'

/**
 * Makes a function that calls one endpoint, or a whole API, with typed arguments and result.
 *
 * @example
 * const fetchUser = createFetcher<[id: number], User>({
 *   base: '/api/',
 *   buildURI: (request, [id]) => uri`users/${id}`,
 * })
 * const user = await fetchUser(12)
 */
export const createFetcher = ((options: AnyOptions = {}): unknown =>
  Object.assign(
    async (...args: unknown[]): Promise<unknown> => {
      let request = options.request as MergedInit
      // What a failure would be called at this point. Unset while builders and the filter run.
      let kind: FetcherErrorKind | undefined
      let response: Response | undefined
      let url: string | undefined
      let data: unknown
      try {
        // Merging before each step copies the defaults, and tidies what the last builder left.
        url = buildURL(
          options.base,
          (await options.buildURI?.((request = mergeInit(request)), args)) as string,
          (await options.buildGet?.((request = mergeInit(request)), args)) as Query,
        )
        const body = await options.buildBody?.((request = mergeInit(request)), args)
        request = withBody(mergeInit(request), body)

        kind = 'network'
        response = await (options.fetch ?? fetch)(url, request)
        const ok = (await options.isResponseOK?.(response)) ?? response.ok

        const responseType = (ok && options.responseType) || 'json'
        if (typeof responseType !== 'string') {
          kind = 'parse'
          data = await responseType(response, request)
        } else if (responseType === 'blob') data = await response.blob()
        else {
          data = await readText(response, responseType === 'json')
          kind = ok ? 'parse' : 'http'
          if (responseType === 'json') data = data ? JSON.parse(data as string) : undefined
          else if (responseType !== 'text') {
            if (responseType !== 'dom' || typeof document === 'undefined') {
              throw `no ${responseType.toUpperCase()} parser`
            }
            // A template's content is inert, and keeps rows that have no table around them.
            const template = document.createElement('template')
            template.innerHTML = data as string
            data = template.content
          }
        }
        if (!ok) throw response

        kind = undefined
        return options.filterResponse ? await options.filterResponse(data, args) : data
      } catch (cause) {
        // An HTTP error has no cause: its body need not be JSON, and `data` is then its text.
        const error = kind
          ? failure(kind, url!, request, response, kind === 'http' ? undefined : cause, data)
          : cause
        return new Promise((resolve, reject) =>
          options.errorHandler
            ? (options.errorHandler(error, args, resolve, reject) as Promise<void>)?.catch?.(reject)
            : options.errorHandler === false
              ? resolve(null)
              : reject(error),
        )
      }
    },
    {
      with: ({ fetch = options.fetch, ...init }: CallOptions): unknown =>
        createFetcher({ ...options, fetch, request: mergeInit(options.request, init) }),
    },
  )) as CreateFetcher

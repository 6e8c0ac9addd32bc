import type { FetcherErrorKind } from '../error.js'
import { failure, isCutConnection } from '../http/errors/failure.js'
import { markToPassOn } from '../http/errors/pass-on.js'
import { refusal } from '../http/errors/refusal.js'
import { mergeInit } from '../http/request/headers.js'
import { overlay } from '../http/request/overlay.js'
import { httpError, parseBody } from '../http/response/parse.js'
import { readBody } from '../http/response/text.js'
import type { BodyType, Exchange } from '../http/types.js'
import { resolveURL, unknownOrigin } from '../http/url/resolve.js'
import { hasMethod, isBlob, isStream } from '../http/values/inspect.js'
import { maxTimerDelay } from '../http/waiting/abort.js'
import type { Success } from './result.js'
import { withinTimeout, type Build } from './timeout.js'
import type { AnyOptions, CallContext } from './types.js'

/** One call, from top to bottom: build, send, check, decode, filter. */
export const call = async (
  options: AnyOptions,
  args: unknown[],
  build: Build,
): Promise<Success> => {
  const result = await ((options.timeout ?? Infinity) > maxTimerDelay
    ? send(options, await build())
    : withinTimeout(options, build, send))
  if (options.filterResponse) {
    result.data = await options.filterResponse(result.data, args, result.response)
  }
  return result
}

/**
 * A result may still read its body, so it keeps the response and the signal from being collected.
 * Otherwise Node would empty the body, and Deno and WebKit would miss an abort. It needs no more of
 * the request, whose body may be large.
 */
const keptFor = new WeakMap<object, unknown>()

/**
 * A client such as `$fetch` gives the body itself. A Blob has `text` too, and the status spares a
 * real response the time of that check.
 */
const canRead = (value: Response, type: BodyType): boolean =>
  hasMethod(value, type === 'blob' ? type : 'text') && !(!value.status && isBlob(value))

/** Sends a request, checks its response and decodes the body. */
const send = async (
  options: AnyOptions,
  exchange: Exchange,
  signal?: AbortSignal,
): Promise<Success> => {
  const init = signal ? overlay(exchange.init, { signal }) : exchange.init
  /** What a failure of the step at hand is called. What `isResponseOK` throws stays as it is. */
  let kind: FetcherErrorKind | undefined = 'network'
  try {
    // A fetch may change its init, which a next page still needs whole.
    const sent = mergeInit(init)
    const response: Response = Object(await (options.fetch ?? fetch)(exchange.url, sent))
    const { status } = (exchange.response = response)

    kind = undefined
    const isOK = (options.isResponseOK && (await options.isResponseOK(response))) ?? response.ok
    const type = (isOK && options.responseType) || 'json'

    let data: unknown
    if (typeof type === 'function') {
      kind = 'parse'
      data = await type(response, exchange.init, contextOf(options, exchange, init))
      keptFor.set(Object(data), [response, init.signal])
    } else {
      if (!canRead(response, type)) throw TypeError('fetch must give a Response')
      kind = 'network'
      const body = await readBody(response, type)
      if (!isOK) throw httpError(exchange, body)
      data = parseBody(exchange, body, type)
    }
    return { ok: true, status, data, response }
  } catch (cause) {
    throw kind ? failure(isCutConnection(cause) ? 'network' : kind, exchange, cause) : cause
  }
}

/** Whether a URL is on the origin of a request, and so may be given its headers. */
const isOnOrigin = (target: string, { url, response }: Exchange): boolean => {
  const base = resolveURL(url) ? undefined : response?.url || unknownOrigin
  return resolveURL(target, base)?.origin === resolveURL(url, base)?.origin
}

/** What a response type needs to make further requests like the first. */
const contextOf = (options: AnyOptions, first: Exchange, init: RequestInit): CallContext => ({
  url: first.url,
  async send(url, { responseType, ...overrides } = {}) {
    if (first.timeoutError) throw first.timeoutError
    if (!isOnOrigin(url, first))
      throw markToPassOn(refusal('url', 'on another origin (use a fetcher)'))
    const again = mergeInit(init, overrides)
    if (isStream(again.body)) throw refusal('a stream body', 'sent twice')
    const bare: AnyOptions = { ...options, responseType, filterResponse: false }
    return call(bare, [], () => ({ url, init: again })) as Promise<Success<never>>
  },
})

import { maxTimerDelay } from '../http/abort.js'
import { createError, failAs } from '../http/failure.js'
import { mergeInit } from '../http/headers.js'
import { overlay } from '../http/overlay.js'
import { parseBody, parseErrorBody } from '../http/parse.js'
import { readText } from '../http/text.js'
import type { Exchange } from '../http/types.js'
import { decodeWith } from './decode.js'
import type { Result } from './result.js'
import { withinTimeout, type Build } from './timeout.js'
import type { AnyOptions, CallContext } from './types.js'

/** One call, from top to bottom: build, send, check, decode, filter. It never rejects. */
export const call = async (options: AnyOptions, args: unknown[], build: Build): Promise<Result> => {
  try {
    const result = await request(options, build)
    if (result.ok && options.filterResponse) {
      result.data = await options.filterResponse(result.data, args, result.response)
    }
    return result
  } catch (error) {
    return { ok: false, error }
  }
}

/** The steps that `timeout` covers. */
const request = async (options: AnyOptions, build: Build): Promise<Result> =>
  (options.timeout ?? Infinity) > maxTimerDelay
    ? await send(options, await build())
    : await withinTimeout(options, build, (exchange, signal) => send(options, exchange, signal))

/** Sends a request, checks its response and decodes the body. Only an error status has `data`. */
const send = async (
  options: AnyOptions,
  exchange: Exchange,
  signal?: AbortSignal,
): Promise<Result> => {
  const { url, init } = exchange
  const response = await failAs('network', exchange, () =>
    (options.fetch ?? fetch)(url, signal ? overlay(init, { signal }) : init),
  )
  const { status } = response
  exchange.response = response

  const isOK = (await options.isResponseOK?.(response)) ?? response.ok
  const type = (isOK && options.responseType) || 'json'
  if (typeof type === 'function') {
    const data = await decodeWith(type, exchange, contextOf(options, exchange))
    return { ok: true, status, data, response }
  }

  const body = await failAs<string | Blob>('network', exchange, () =>
    type === 'blob' ? response.blob() : readText(response, type === 'json'),
  )
  if (isOK) {
    const data = await failAs('parse', exchange, () => parseBody(body, type), body)
    return { ok: true, status, data, response }
  }
  const data = parseErrorBody(body)
  return { ok: false, status, data, error: createError('http', exchange, undefined, data) }
}

/** What a response type needs to make further requests like the first. */
const contextOf = (options: AnyOptions, { url, init }: Exchange): CallContext => ({
  url,
  async send(url, { responseType, ...overrides } = {}) {
    const build = (): Exchange => ({ url, init: mergeInit(init, overrides) })
    const result = await request({ ...options, responseType } as AnyOptions, build)
    if (!result.ok) throw result.error
    return result as never
  },
})

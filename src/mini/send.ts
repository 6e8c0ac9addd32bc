import type { AnyOptions } from '../fetcher/types.js'
import { overNetwork } from '../http/errors/failure.js'
import { httpError, parseBody } from '../http/response/parse.js'
import { readBody } from '../http/response/text.js'
import type { Exchange } from '../http/types.js'
import type { ResponseType } from './types.js'

/** Sends a request, checks its response and decodes the body. */
export const send = async (options: AnyOptions, exchange: Exchange): Promise<unknown> => {
  const response = (exchange.response = await overNetwork(exchange, () =>
    // A fetch may change its init, and a failure still needs the method and the signal.
    (options.fetch ?? fetch)(exchange.url, { ...exchange.init }),
  ))

  const isOK = (await options.isResponseOK?.(response)) ?? response.ok
  const type = ((isOK && options.responseType) || 'json') as ResponseType
  const body = await overNetwork(exchange, () => readBody(response, type))
  if (!isOK) throw httpError(exchange, body)
  return parseBody(exchange, body, type)
}

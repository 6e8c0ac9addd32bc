import { runOwn } from '../../http/errors/pass-on.js'
import { mergeHeaders } from '../../http/request/headers.js'
import { discard } from '../../http/response/chunks.js'
import { untilAborted } from '../../http/waiting/abort.js'
import { nextAttempt } from '../request/attempt.js'
import { headersOf } from '../request/fetch-args.js'
import { keepArgs } from '../request/keep-args.js'
import { sendsStream, takeInput } from '../request/replay.js'
import { readToken } from '../request/token-listener.js'
import type { Fetch, InnerFetch } from '../types.js'
import { carrierOf, checkOptions, type AuthOptions } from './options.js'
import { leaksAtRedirect, mayHaveWritten, originOf, trustedOrigin } from './origins.js'
import { peek } from './peek.js'
import { shareRefresh } from './refresh.js'

const hasLeftOrigin = (response: Response, url: string): boolean => {
  const origin = response.redirected && originOf(url)
  return !!origin && originOf(response.url) !== origin
}

/**
 * Sends a token. When that has expired, it refreshes the token, once for all the calls that need
 * it, and repeats the request once. A call that has the token's header already is left alone.
 *
 * @example
 * const send = withAuth(fetch, { token: () => session.token, refresh: () => session.renew() })
 */
export const withAuth = /* @__NO_SIDE_EFFECTS__ */ (
  fetch: InnerFetch,
  options: AuthOptions,
): Fetch => {
  checkOptions(options)
  const { token, refresh, shouldRefresh, origin } = options
  const [header, prefix] = carrierOf(options)
  const trusted = trustedOrigin(origin)
  const prepareRenewal = refresh && shareRefresh(token, refresh)

  return async (input, given) => {
    const args = keepArgs(input, given)
    const { signal } = args.init
    const headers = headersOf(args)
    const isForeign = trusted && originOf(args.url) !== trusted
    if (isForeign || headers[header] != null) return await fetch(args.input, args.init)

    let sent: string | null | undefined
    let init: RequestInit | undefined
    const send = async (target: string | Request): Promise<Response> => {
      sent = await untilAborted(signal, () => readToken(token, args.init))
      headers[header] = sent ? prefix + sent : undefined
      init = nextAttempt(args.init, init, mergeHeaders(headers))
      if (sent && leaksAtRedirect(header) && args.request?.redirect !== 'error')
        init.redirect ??= 'manual'
      return await fetch(target, init)
    }
    if (!prepareRenewal) return await send(args.input)

    const renew = prepareRenewal()
    const isStreamed = sendsStream(args)
    const response = await send(isStreamed ? args.input : takeInput(args))
    const hasWritten = mayHaveWritten(args.method, args.url, response)
    // Fetch drops `authorization` on the way to another origin, whose answer says nothing of the token.
    const isDropped = sent && header === 'authorization'
    if ((hasWritten || isDropped) && hasLeftOrigin(response, args.url)) return response

    const mayReplay = !isStreamed && !hasWritten
    try {
      const hasExpired = shouldRefresh
        ? await peek(response, () =>
            untilAborted(signal, () => runOwn(() => shouldRefresh(response))),
          )
        : response.status === 401
      if (!hasExpired) return response
      if (mayReplay) discard(response.body)
      await untilAborted(signal, () => renew(sent))
    } catch (error) {
      discard(response.body)
      throw error
    }
    return mayReplay ? await send(args.input) : response
  }
}

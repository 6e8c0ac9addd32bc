import { redact } from '../../http/errors/failure.js'
import { runOwn } from '../../http/errors/pass-on.js'
import { refusal } from '../../http/errors/refusal.js'
import { mergeHeaders } from '../../http/request/headers.js'
import { discard } from '../../http/response/chunks.js'
import { resolveURL } from '../../http/url/resolve.js'
import { untilAborted } from '../../http/waiting/abort.js'
import { nextAttempt } from '../request/attempt.js'
import { headersOf } from '../request/fetch-args.js'
import { keepArgs } from '../request/keep-args.js'
import { sendsStream, takeInput } from '../request/replay.js'
import type { Fetch, InnerFetch } from '../types.js'
import { carrierOf, checkOptions, type AuthOptions } from './options.js'
import { peek } from './peek.js'
import { shareRefresh } from './refresh.js'

/** An opaque origin, which reads `'null'`, equals no other. */
const originOf = (url: string | URL): string | undefined => {
  const origin = resolveURL(url)?.origin
  return origin === 'null' ? undefined : origin
}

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
  const trusted = origin === undefined ? undefined : originOf(origin)
  if (origin !== undefined && !trusted) throw refusal('origin', redact(origin))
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
      sent = await untilAborted(signal, () => runOwn(token))
      headers[header] = sent ? prefix + sent : undefined
      init = nextAttempt(args.init, init, mergeHeaders(headers))
      return await fetch(target, init)
    }
    if (!prepareRenewal) return await send(args.input)

    const renew = prepareRenewal()
    const mayReplay = !sendsStream(args)
    const response = await send(mayReplay ? takeInput(args) : args.input)
    if (hasLeftOrigin(response, args.url)) {
      // Fetch has dropped that header, so the answer says nothing of the token.
      // The first server may already have carried out a write.
      const isDropped = sent && header === 'authorization'
      if (isDropped || !['GET', 'HEAD'].includes(args.method)) return response
    }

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

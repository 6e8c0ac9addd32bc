import { redact } from '../../http/errors/failure.js'
import { runOwn } from '../../http/errors/own-errors.js'
import { checkFunction, refusal } from '../../http/errors/refusal.js'
import { mergeHeaders } from '../../http/request/headers.js'
import { discard } from '../../http/response/chunks.js'
import { resolveURL } from '../../http/url/resolve.js'
import { untilAborted } from '../../http/waiting/abort.js'
import { headersOf } from '../request/call.js'
import { keepCall } from '../request/keep-call.js'
import { sendsStream, takeInput } from '../request/replay.js'
import type { Fetch, InnerFetch } from '../types.js'
import { shareRefresh } from './refresh.js'

/** The options of {@link withAuth}. */
export interface AuthOptions {
  /** Gives the current token, for each request. With none, the request goes without. */
  token: () => string | null | undefined | PromiseLike<string | null | undefined>
  /** Renews the token after a 401. It must not send through the wrapped fetch, which waits for it. */
  refresh?: (() => unknown) | undefined
  /** The only origin that gets the token. Default: any. */
  origin?: string | URL | undefined
}

/** An opaque origin, which reads `'null'`, equals no other. */
const originOf = (url: string | URL): string | undefined => {
  const origin = resolveURL(url)?.origin
  return origin === 'null' ? undefined : origin
}

/** Fetch drops the token at a redirect to another origin, whose 401 then says nothing of it. */
const hasLeftOrigin = (response: Response, url: string): boolean => {
  const origin = response.redirected && originOf(url)
  return !!origin && originOf(response.url) !== origin
}

/**
 * Sends a Bearer token. After a 401 it refreshes the token, once for all the calls that need it,
 * and repeats the request once. A call that has its own `authorization` is left alone.
 *
 * @example
 * const send = withAuth(fetch, { token: () => session.token, refresh: () => session.renew() })
 */
export const withAuth = /* @__NO_SIDE_EFFECTS__ */ (
  fetch: InnerFetch,
  { token, refresh, origin }: AuthOptions,
): Fetch => {
  if (typeof token !== 'function') throw TypeError('token must be a function')
  checkFunction('refresh', refresh)
  const trusted = origin === undefined ? undefined : originOf(origin)
  if (origin !== undefined && !trusted) throw refusal('origin', redact(origin))
  const prepareRenewal = refresh && shareRefresh(token, refresh)

  return async (input, given) => {
    const call = keepCall(input, given)
    const { signal } = call.init
    const headers = headersOf(call)
    const isForeign = trusted && originOf(call.url) !== trusted
    if (isForeign || headers.authorization) return await fetch(call.input, call.init)

    let sent: string | null | undefined
    const send = async (target: string | Request): Promise<Response> => {
      sent = await untilAborted(signal, () => runOwn(token))
      const authorization = sent ? `Bearer ${sent}` : undefined
      return await fetch(target, {
        ...call.init,
        headers: mergeHeaders({ ...headers, authorization }),
      })
    }
    if (!prepareRenewal) return await send(call.input)

    const renew = prepareRenewal()
    const mayReplay = !sendsStream(call)
    const response = await send(mayReplay ? takeInput(call) : call.input)
    if (response.status !== 401 || hasLeftOrigin(response, call.url)) return response

    if (mayReplay) discard(response.body)
    try {
      await untilAborted(signal, () => renew(sent))
    } catch (error) {
      discard(response.body)
      throw error
    }
    return mayReplay ? await send(call.input) : response
  }
}

import { discard } from '../http/discard.js'
import { mergeInit } from '../http/headers.js'
import { readCall } from './shared/call.js'
import { replayable } from './shared/replay.js'
import { untilAborted } from './shared/until-aborted.js'
import type { Fetch, FetchInput } from './types.js'

/** The options of {@link withAuth}. */
export interface AuthOptions {
  /** Gives the current token, for each request. With none, the request goes without. */
  token: () => string | null | undefined | PromiseLike<string | null | undefined>
  /** Renews the token after a 401. It must not send through the wrapped fetch, which waits for it. */
  refresh?: (() => unknown) | undefined
  /** The only origin that gets the token. Default: any. */
  origin?: string | URL | undefined
}

/** The requests sent between two refreshes. However late one of them fails, it shares the refresh. */
interface Round {
  refreshed?: Promise<unknown>
}

/** A `Request` resolves a relative URL as fetch will. */
const originOf = (url: string | URL): string | undefined => {
  try {
    const { origin } = new URL(new Request(url).url)
    return origin === 'null' ? undefined : origin
  } catch {
    return undefined
  }
}

/**
 * Sends a Bearer token. After a 401 it refreshes the token, once for all the calls that need it,
 * and repeats the request once. A call that has its own `authorization` is left alone.
 *
 * @example
 * const send = withAuth(fetch, { token: () => session.token, refresh: () => session.renew() })
 */
export const withAuth = (fetch: Fetch, { token, refresh, origin }: AuthOptions): Fetch => {
  if (typeof token !== 'function') throw TypeError('token must be a function')
  const trusted = origin === undefined ? undefined : originOf(origin)
  if (origin !== undefined && !trusted) throw TypeError(`origin cannot be ${origin}`)
  let current: Round = {}

  return async (input, given) => {
    const [url, init] = readCall(input, given)
    if ((trusted && originOf(url) !== trusted) || mergeInit(init).headers.authorization) {
      return fetch(input, given)
    }
    const send = async (copy: FetchInput): Promise<Response> => {
      const value = await untilAborted(init.signal, token)
      const authorization = value ? `Bearer ${value}` : undefined
      return fetch(copy, mergeInit(init, { headers: { authorization } }))
    }
    if (!refresh) return send(input)

    const round = current
    const mayReplay = replayable(input, given)
    const response = await send((mayReplay && (input as Request).clone?.()) ?? input)
    if (response.status !== 401) return response

    if (mayReplay) discard(response.body)
    await untilAborted(init.signal, async () => {
      await (round.refreshed ??= Promise.resolve()
        .then(refresh)
        .finally(() => (current = {})))
      // A very late 401 can meet the next refresh, whose token is the one worth sending.
      await current.refreshed
    }).catch((error) => {
      discard(response.body)
      throw error
    })
    return mayReplay ? send(input) : response
  }
}

import { runOwn } from '../http/errors/pass-on.js'
import { mergeHeaders } from '../http/request/headers.js'
import { cancel } from '../http/response/chunks.js'
import { keepClones } from '../http/response/copy.js'
import { carrierOf, type AuthOptions } from '../wrappers/auth/options.js'
import {
  leaksAtRedirect,
  mayHaveWritten,
  originOf,
  trustedOrigin,
} from '../wrappers/auth/origins.js'
import { shareRefresh } from '../wrappers/auth/refresh.js'
import { nextAttempt } from '../wrappers/request/attempt.js'
import { readToken } from '../wrappers/request/token-listener.js'
import type { Fetch, FetcherInit, InnerFetch } from './fetch-types.js'

/**
 * The `withAuth` of `thunkfetch`, for the `fetch` option of a fetcher.
 *
 * @example
 * createFactory({ base, fetch: withAuth(fetch, { token: () => session.token, refresh }) })
 */
export const withAuth = /* @__NO_SIDE_EFFECTS__ */ (
  fetch: InnerFetch,
  options: AuthOptions,
): Fetch => {
  const { token, refresh, shouldRefresh } = options
  const [header, prefix] = carrierOf(options)
  const trusted = trustedOrigin(options.origin)
  const prepareRenewal = refresh && shareRefresh(token, refresh)

  return (async (url: string, init: FetcherInit) => {
    const headers: Record<string, string | undefined> = mergeHeaders(init.headers)
    if ((trusted && originOf(url) !== trusted) || headers[header] != null) return fetch(url, init)
    let sent: string | null | undefined
    let attempt: FetcherInit | undefined
    const send = async (): Promise<Response> => {
      sent = await readToken(token, init)
      headers[header] = sent ? prefix + sent : undefined
      attempt = nextAttempt(init, attempt, mergeHeaders(headers)) as FetcherInit
      if (sent && leaksAtRedirect(header)) attempt.redirect ??= 'manual'
      return fetch(url, attempt)
    }
    const renew = prepareRenewal?.()
    const response = await send()
    if (!renew) return response
    const hasExpired = shouldRefresh
      ? await runOwn(() => shouldRefresh(keepClones(response)))
      : response.status === 401
    if (!hasExpired) return response

    await renew(sent)
    if (init.duplex || mayHaveWritten(init.method, url, response)) return response
    cancel(response.body)
    return send()
  }) as Fetch
}

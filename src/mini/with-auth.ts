import { runOwn } from '../http/errors/own-errors.js'
import { cancel } from '../http/response/chunks.js'
import { shareRefresh } from '../wrappers/auth/refresh.js'
import type { AuthOptions as AllOptions } from '../wrappers/auth/with-auth.js'
import type { Fetch, FetcherInit, InnerFetch } from './fetch-types.js'

/** The options of {@link withAuth}. */
export type AuthOptions = Omit<AllOptions, 'origin'>

/**
 * The `withAuth` of `thunkfetch`, for the `fetch` option of a fetcher.
 *
 * @example
 * createFactory({ base, fetch: withAuth(fetch, { token: () => session.token, refresh }) })
 */
export const withAuth = /* @__NO_SIDE_EFFECTS__ */ (
  fetch: InnerFetch,
  { token, refresh }: AuthOptions,
): Fetch => {
  const prepareRenewal = refresh && shareRefresh(token, refresh)

  return (async (url: string, init: FetcherInit) => {
    if (init.headers.authorization) return fetch(url, init)
    let sent: string | null | undefined
    const send = async (): Promise<Response> => {
      sent = await runOwn(token)
      return fetch(
        url,
        sent ? { ...init, headers: { ...init.headers, authorization: `Bearer ${sent}` } } : init,
      )
    }
    const renew = prepareRenewal?.()
    const response = await send()
    if (!renew || response.status !== 401) return response

    await renew(sent)
    if (init.duplex) return response
    cancel(response.body)
    return send()
  }) as Fetch
}

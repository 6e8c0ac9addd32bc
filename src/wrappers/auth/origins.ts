// Where a token may go, and when a request that was redirected may be sent again.

import { redact } from '../../http/errors/failure.js'
import { refusal } from '../../http/errors/refusal.js'
import { resolveURL } from '../../http/url/resolve.js'

/** An opaque origin, which reads `'null'`, equals no other. */
export const originOf = (url: string | URL): string | undefined => {
  const origin = resolveURL(url)?.origin
  return origin === 'null' ? undefined : origin
}

/** The origin that the option `origin` names, if it is set. */
export const trustedOrigin = (origin: string | URL | undefined): string | undefined => {
  const trusted = origin && originOf(origin)
  if (origin !== undefined && !trusted) throw refusal('origin', redact(origin))
  return trusted
}

/**
 * At a redirect to another origin, fetch drops `authorization` but no other header. In a page, CORS
 * guards that, and `XMLHttpRequest` could not refuse a redirect.
 */
export const leaksAtRedirect = (header: string): boolean =>
  header !== 'authorization' && !globalThis.XMLHttpRequest

/**
 * Whether the server may have carried out a write before it redirected. Fetch does not tell a 303
 * from a 307, so only a redirect that adds or drops the path's last slash is taken to have done nothing.
 */
export const mayHaveWritten = (method: string, url: string, response: Response): boolean => {
  if (!response.redirected || method === 'GET' || method === 'HEAD') return false
  const withSlashFlipped = resolveURL(url)?.href.replace(/\/?(?=[?#]|$)/, (slash) =>
    slash ? '' : '/',
  )
  return response.url !== withSlashFlipped
}

import { canResolveURLs } from '../http/platform.js'
import { resolveURL } from '../http/url/resolve.js'

/** The parts of a URL that a request goes by. */
export type Address = Pick<URL, 'origin' | 'pathname' | 'search'>

/** Resolves the plain forms of a link as text. A host with no scheme, or a `..`, gives nothing. */
const resolveText = (link: string, base?: string): Address | undefined => {
  const [, origin, path = '', search = ''] = /^(https?:\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?/i.exec(link)!
  if (origin) return { origin, pathname: path || '/', search }
  const from = base && resolveText(base)
  if (!from || /^\/\/|^[^/]*:|(^|\/)\.\.?(\/|$)|\\/.test(path)) return undefined
  if (!path) return { ...from, search: search || from.search }
  const folder = path.startsWith('/')
    ? ''
    : from.pathname.slice(0, from.pathname.lastIndexOf('/') + 1)
  return { origin: from.origin, pathname: folder + path, search }
}

/** Where a link leads from `base`, also under React Native's `URL`, which would get it wrong. */
export const addressOf = (link: string, base?: string): Address | undefined =>
  canResolveURLs() ? resolveURL(link, base) : resolveText(link, base)

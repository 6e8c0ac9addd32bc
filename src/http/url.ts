import { appendFields } from './fields.js'
import type { Query } from './types.js'

type Parts = [whole: string, path: string, query: string, fragment: string]

/** Works on text, because `URL` refuses a relative address and rewrites an absolute one. */
export const splitURL = (url: string | URL = ''): Parts =>
  /([^?#]*)\??([^#]*)(.*)/s.exec(url as string) as unknown as Parts

/** Joins a base, a path and a query. With a base, the result stays on the base's origin. */
export const buildURL = (base?: string | URL, target?: string | URL, query?: Query): string => {
  const [, basePath, baseQuery, baseFragment] = splitURL(base)
  const [, path, pathQuery, fragment] = splitURL(target)
  const search = [
    baseQuery,
    pathQuery,
    typeof query === 'string'
      ? query.replace(/^\?/, '')
      : appendFields(new URLSearchParams(), query) + '',
  ]
    .filter((part) => part)
    .join('&')
  return (
    (base && path
      ? // Matching up to the last non-slash is linear, where /\/+$/ is quadratic. URL parsers read
        // `\` as `/` and skip tabs and newlines, so after a base of `/` those could name a host.
        /.*[^/]|/s.exec(basePath) + path.replace(/^[\t\n\r/\\]*/, '/')
      : basePath + path) +
    (search && '?' + search) +
    (fragment || baseFragment)
  )
}

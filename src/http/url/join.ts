import { refusal } from '../errors/refusal.js'

type Parts = [whole: string, path: string, query: string, fragment: string]

/** Works on text, because `URL` refuses a relative address and rewrites an absolute one. */
const splitURL = (url: string): Parts => /([^?#]*)\??([^#]*)(.*)/s.exec(url) as unknown as Parts

/** Joins a base and a path with one slash, so that no path can name another origin. */
export const joinPath = (base: string, path: string): string =>
  // Matching up to the last non-slash is linear, where /\/+$/ is quadratic. URL parsers read `\` as
  // `/` and skip tabs and newlines, so after a base of `/` those could name a host.
  (/^.*[^/]/s.exec(base)?.[0] ?? '') + path.replace(/^[\t\n\r/\\]*/, '/')

/** URL parsers read `%2e` as a dot, and skip control characters and the spaces at a URL's ends. */
const hasParentSegment = (path: string): boolean =>
  /(^|[/\\])(\.|%2e){2}([/\\]|$)/i.test(path.replace(/[\0- ]/g, ''))

/** Joins a base, a path and a query. With a base, the result stays beneath it. */
export const joinURL = (base: string, target: string, query: string): string => {
  // A base from a file of settings may end in a carriage return.
  const [, basePath, baseQuery, baseFragment] = splitURL(base.trim())
  const [, path, pathQuery, fragment] = splitURL(target)
  if (hasParentSegment(path)) throw refusal('a path segment', "'..' (use uri)")
  // A query goes as it is written, but for what would end it or vanish from it.
  const ownQuery = query.replace(/^\?/, '').replace(/[#\s]/g, encodeURIComponent)
  const search = [baseQuery, pathQuery, ownQuery].filter(Boolean).join('&')
  return (
    (base && path ? joinPath(basePath, path) : basePath + path) +
    (search && `?${search}`) +
    (fragment || baseFragment)
  )
}

/** What `buildURI` gave. A missing id or a forgotten `return` must not call the base itself. */
export const checkPath = <TPath>(path: TPath): NonNullable<TPath> => {
  if (path == null) throw refusal('buildURI', `${path} (use '' for the base)`)
  return path
}

import type { CallContext } from '../fetcher/types.js'
import { createError, overNetwork } from '../http/failure.js'
import { isIterable } from '../http/inspect.js'
import { checkAmount } from '../http/options.js'
import { parseBody } from '../http/parse.js'
import { resolveURL } from '../http/resolve.js'
import { decodeText, readBytes } from '../http/text.js'
import { buildURL, splitURL } from '../http/url.js'
import { nextLinkOf } from './link.js'

/** A URL, absolute or relative; or query keys to set in the current URL; or nothing, at the end. */
export type NextPage = string | URL | object | false | 0 | null | undefined

/** The options of {@link paginate}. */
export interface PaginateOptions<TItem, TPage> {
  /** Gives a page's items. Default: the page itself. */
  items?: ((page: TPage) => Iterable<TItem>) | undefined
  /** Says where the next page is. Default: the `Link` header's `rel=next`. */
  next?: ((page: TPage, response: Response) => NextPage) | undefined
  /** The loop ends after this many pages. Default: no limit. */
  maxPages?: number | undefined
}

/** A `responseType` that gives the items of all pages. */
export type PageReader<TItem> = (
  response: Response,
  init: RequestInit,
  context: CallContext,
) => Promise<AsyncIterableIterator<TItem>>

/** Sets keys in a URL's query. The other pairs stay as they were written. */
const withKeys = (url: string, keys: object): string => {
  const [, path, query] = splitURL(url)
  const isKept = (pair: string): boolean => {
    const [name = ''] = (new URLSearchParams(pair) as unknown as Map<string, string>).keys()
    return !Object.keys(keys).some((key) => name === key || name.startsWith(`${key}[`))
  }
  return buildURL('', `${path}?${query.split('&').filter(isKept).join('&')}`, keys)
}

/**
 * A `responseType` for a paged JSON list. It asks for a page only when the loop needs it.
 *
 * @example
 * const listIssues = createFetcher({ base, responseType: paginate<Issue>() })
 * for await (const issue of await listIssues()) console.log(issue.title)
 */
export const paginate = <TItem = unknown, TPage = TItem[]>({
  items,
  next,
  maxPages = Infinity,
}: PaginateOptions<TItem, TPage> = {}): PageReader<TItem> => {
  checkAmount('maxPages', maxPages)

  return async (response, init, { url, send }) => {
    const exchange = { url, init, response }
    const body = await overNetwork(exchange, () => readBytes(response))
    let page = parseBody(exchange, decodeText(body, response, true), 'json') as TPage | undefined
    const refusal = (why: string): Error => createError('parse', exchange, why, page)

    // The response knows the address that a relative URL stood for, where no page says.
    const first = resolveURL(url) ?? resolveURL(response.url)
    const fetched = new Set([first?.href.split('#')[0]])

    /** The next page's URL, if there is one. The request's headers must reach no other origin. */
    const findNext = (): string | undefined => {
      const { url, response } = exchange
      const given = next
        ? page !== undefined && next(page, response)
        : nextLinkOf(response.headers.get('link'))
      if (!given) return undefined
      const current = resolveURL(url) ?? first
      const target =
        typeof given === 'string' || given instanceof URL
          ? resolveURL(given, response.url || current)
          : resolveURL(withKeys(String(current), given))
      if (!target || target.origin !== first?.origin) {
        throw refusal('the next page is not on this origin')
      }
      target.hash = ''
      if (fetched.has(target.href)) throw refusal('the next page was fetched already')
      fetched.add(target.href)
      return target.href
    }

    async function* walk(): AsyncGenerator<TItem> {
      for (let count = 1; count <= maxPages; count++) {
        const list = page === undefined ? [] : items ? items(page) : page
        if (typeof list !== 'object' || !isIterable(list)) throw refusal('the items are no list')
        yield* list as Iterable<TItem>

        const nextURL = count < maxPages && findNext()
        if (!nextURL) return
        const { data, response } = await send(nextURL)
        Object.assign(exchange, { url: nextURL, response })
        page = data as TPage | undefined
      }
    }
    return walk()
  }
}

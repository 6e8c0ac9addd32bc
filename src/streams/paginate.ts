import type { CallContext } from '../fetcher/types.js'
import { createError, overNetwork } from '../http/failure.js'
import { isIterable } from '../http/inspect.js'
import { joinPath } from '../http/join.js'
import { checkAmount } from '../http/options.js'
import { parseBody } from '../http/parse.js'
import { resolveURL } from '../http/resolve.js'
import { decodeText, readBytes } from '../http/text.js'
import { buildURL } from '../http/url.js'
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

/** Stands for the origin of a relative URL where nothing knows it, as under a mock in Node. */
const unknownOrigin = 'http://unknown.invalid'

/** A query with some keys set. The other pairs stay as they were written. */
const withKeys = (search: string, keys: object): string => {
  const isKept = (pair: string): boolean => {
    const [name = ''] = (new URLSearchParams(pair) as unknown as Map<string, string>).keys()
    return !Object.hasOwn(keys, name) && !Object.hasOwn(keys, name.split('[')[0]!)
  }
  return buildURL('', `?${search.slice(1).split('&').filter(isKept).join('&')}`, keys)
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

    const first = resolveURL(url) ?? resolveURL(url, response.url || unknownOrigin)
    let current = first
    const fetched = new Set([first && first.pathname + first.search])

    /** The next page's URL, if there is one. The request's headers must reach no other origin. */
    const findNext = (): string | undefined => {
      const { response } = exchange
      const given = next
        ? page !== undefined && next(page, response)
        : nextLinkOf(response.headers.get('link'))
      if (!given) return undefined
      const target =
        typeof given === 'string' || given instanceof URL
          ? resolveURL(given, response.url || current)
          : resolveURL(withKeys(current?.search ?? '', given), current)
      if (!target || target.origin !== first?.origin) {
        throw refusal('the next page is not on this origin')
      }
      const address = target.pathname + target.search
      if (fetched.has(address)) throw refusal('the next page was fetched already')
      fetched.add(address)
      current = target
      return target.origin === unknownOrigin ? joinPath('', address) : target.origin + address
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

import type { CallContext, PageTypes } from '../fetcher/types.js'
import { createError, overNetwork } from '../http/errors/failure.js'
import { checkAmount, refusal } from '../http/errors/refusal.js'
import { json } from '../http/media-type.js'
import { parseBody } from '../http/response/parse.js'
import { readBody } from '../http/response/text.js'
import type { RequestOptions } from '../http/types.js'
import { isIterable } from '../http/values/inspect.js'
import { reasonOf } from '../http/waiting/abort.js'
import { link } from '../http/waiting/own-signals.js'
import { onLeave } from './leaving.js'
import { nextLinkOf } from './link.js'
import { nextPageKeyIn } from './more-pages.js'
import { createTrail, type Place } from './next-page.js'

/** A URL, absolute or relative; or keys to set in the query or the body; or nothing, at the end. */
export type NextPage = string | URL | object | false | 0 | null | undefined

/** The options of {@link paginate}. */
export interface PaginateOptions<TItem, TPage> {
  /** Gives a page's items. Default: the page itself. */
  items?: ((page: TPage) => Iterable<TItem>) | undefined
  /** Says where the next page is. Default: the `Link` header's `rel=next`. */
  next?: ((page: TPage, response: Response) => NextPage) | undefined
  /** Where the keys from `next` go: into the current URL, or the first JSON body. Default: `'query'`. */
  into?: 'query' | 'body' | undefined
  /** The loop ends after this many pages. Default: no limit. */
  maxPages?: number | undefined
}

/** A `responseType` that gives the items of all pages. */
export type PageReader<TItem, TPage = TItem[]> = ((
  response: Response,
  init: RequestInit,
  context: CallContext,
) => Promise<AsyncIterableIterator<TItem>>) &
  PageTypes<TItem, TPage>

/**
 * A `responseType` for a paged JSON list. It asks for a page only when the loop needs it.
 *
 * @example
 * const listIssues = createFetcher({ base, responseType: paginate<Issue>() })
 * for await (const issue of await listIssues()) console.log(issue.title)
 */
export const paginate = /* @__NO_SIDE_EFFECTS__ */ <TItem = unknown, TPage = TItem[]>({
  items,
  next,
  into = 'query',
  maxPages = Infinity,
}: PaginateOptions<TItem, TPage> = {}): PageReader<TItem, TPage> => {
  checkAmount('maxPages', maxPages)
  if (into !== 'query' && into !== 'body') throw refusal('into', into)

  return async (response, init, { url, send }) => {
    const exchange = { url, init, response }
    let page = parseBody(
      exchange,
      await overNetwork(exchange, () => readBody(response, 'json')),
      'json',
    ) as TPage | undefined
    const refuse = (why: string): never => {
      throw createError('parse', exchange, why, page)
    }
    const placeOf = createTrail(exchange, into, refuse)

    let leave: (() => void) | undefined
    let hasLeft = false

    /** Each request has a signal of its own, as Node's fetch leaves a listener on it for a while. */
    const turnPage = async ([url, body]: Place): Promise<void> => {
      // A body that is text keeps its own label, and one that is new needs one.
      const headers = body && init.body == null ? { 'content-type': json } : {}
      const controller = new AbortController()
      const unlink = link(controller, init.signal)
      leave = () => controller.abort()
      try {
        const { data, response } = await send((exchange.url = url), {
          body,
          headers,
          signal: controller.signal,
        } as RequestOptions)
        exchange.response = response
        page = data as TPage | undefined
      } catch (error) {
        if (!hasLeft) throw error
      } finally {
        unlink()
      }
    }

    async function* walk(): AsyncGenerator<TItem> {
      for (let count = 1; count <= maxPages && !hasLeft; count++) {
        const list = page === undefined ? [] : items ? items(page) : page
        if (typeof list !== 'object' || !isIterable(list)) refuse('the items are no list')
        for (const item of list as Iterable<TItem>) {
          if (init.signal?.aborted) throw reasonOf(init.signal)
          yield item
        }

        if (count >= maxPages || hasLeft) return
        // Only without `next`, as SvelteKit throws at a header that the app has not let through.
        const links = next ? null : exchange.response.headers.get('link')
        const step = next ? page !== undefined && next(page, exchange.response) : nextLinkOf(links)
        const missed = !next && !links && count === 1 && nextPageKeyIn(page)
        if (missed) refuse(`the page has "${missed}" and no Link, so paginate needs next`)
        if (!step) return

        await turnPage(placeOf(step, exchange.response))
      }
    }
    return onLeave(walk(), () => {
      hasLeft = true
      leave?.()
    })
  }
}

import type { AnyOptions, Awaitable, RequestDraft } from '../fetcher/types.js'
import { mergeHeaders } from '../http/request/headers.js'
import type { Exchange, MergedInit } from '../http/types.js'
import { joinPath } from '../http/url/join.js'
import { isPending } from '../http/values/inspect.js'
import { withBody } from './body.js'
import { encodeQuery } from './query.js'
import type { FlatQuery } from './types.js'

/** Turns a call's arguments into its request, through the builders and then, at once, `finish`. */
export const runBuilders = async (
  options: AnyOptions,
  args: unknown[],
  finish = (exchange: Exchange): Awaitable<Exchange> => exchange,
): Promise<Exchange> => {
  const request = Object.assign({}, options.request) as RequestDraft
  const parts: unknown[] = []
  let shown!: Record<string, unknown>
  for (const name of ['buildURI', 'buildGet', 'buildBody'] as const) {
    // Each builder gets tidy headers, whatever the last one left.
    shown = request.headers = mergeHeaders(request.headers)
    const part = options[name]?.(request, args)
    // A needless `await` lets the caller change the arguments before they are read.
    parts.push(isPending(part) ? await part : part)
  }
  const [path, query, body] = parts as [unknown, FlatQuery, unknown]
  const init = Object.assign({}, request) as MergedInit
  init.headers = mergeHeaders(request.headers)
  // A builder easily takes its request for the arguments, and the headers in that hold the token.
  shown.toJSON = () => {
    throw TypeError('the request is in the body')
  }

  const base = String(options.base ?? '').trim()
  const target = String(path ?? '')
  const search = encodeQuery(query)
  // No server gets a fragment, and a query after one would be lost with it.
  const url = (base && /^[^?#]/.test(target) ? joinPath(base, target) : base + target).replace(
    /#.*/s,
    '',
  )
  return finish({
    url: search ? url + (url.includes('?') ? '&' : '?') + search : url,
    init: withBody(init, body),
  })
}

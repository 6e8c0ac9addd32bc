import type { AnyOptions, Awaitable, RequestDraft } from '../fetcher/types.js'
import { mergeHeaders } from '../http/request/headers.js'
import type { Exchange, MergedInit } from '../http/types.js'
import { checkPath, joinURL } from '../http/url/join.js'
import { isPending } from '../http/values/inspect.js'
import { withBody } from './body.js'
import { encodeQuery } from './query.js'
import { refuse, toText } from './values.js'

/** Turns a call's arguments into its request, through the builders and then, at once, `finish`. */
export const runBuilders = async (
  options: AnyOptions,
  args: unknown[],
  finish = (exchange: Exchange): Awaitable<Exchange> => exchange,
): Promise<Exchange> => {
  if (typeof options.responseType === 'function') refuse('responseType', 'a string')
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
  const [path, query, body] = parts
  const init = Object.assign({}, request) as MergedInit
  init.headers = mergeHeaders(request.headers)
  // A builder easily takes its request for the arguments, and the headers in that hold the token.
  shown.toJSON = () => {
    throw TypeError('the request is in the body')
  }
  return finish({
    url: joinURL(
      toText(options.base ?? '', 'base'),
      options.buildURI ? toText(checkPath(path), 'path') : '',
      encodeQuery(query || ''),
    ),
    init: withBody(init, body),
  })
}

import { withBody } from '../http/body.js'
import { mergeInit } from '../http/headers.js'
import type { Exchange, Query } from '../http/types.js'
import { buildURL } from '../http/url.js'
import { draftHeaders } from '../http/values.js'
import type { AnyOptions, RequestDraft } from './types.js'

/** Turns a call's arguments into its request, through the builders. */
export const runBuilders = async (options: AnyOptions, args: unknown[]): Promise<Exchange> => {
  const { base, buildURI, buildGet, buildBody } = options
  let { request } = options

  /** A copy of the defaults, or of what the last builder left, with tidy headers. */
  const draft = (): RequestDraft => {
    const copy = (request = mergeInit(request))
    draftHeaders.add(copy.headers)
    return copy
  }
  const path = buildURI && (await buildURI(draft(), args))
  const query = buildGet && (await buildGet(draft(), args))
  const body = buildBody && (await buildBody(draft(), args))
  return {
    url: buildURL(base, path as string | undefined, query as Query),
    init: withBody(mergeInit(request), body),
  }
}

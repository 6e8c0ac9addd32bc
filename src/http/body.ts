import { isStream, kindOf } from './inspect.js'
import { appendFields } from './fields.js'
import type { MergedInit } from './types.js'

/** Completes `init` with the encoded body, its content type and the method. */
export const withBody = (
  init: MergedInit & { duplex?: 'half' },
  body: unknown = init.body ?? undefined,
): MergedInit => {
  if (isStream(body)) init.duplex = 'half'
  // `Array` covers buffers and typed arrays, and `Data` covers FormData and DataView.
  else if (!/undefined|string|Array|Blob|File|Data|Params/.test(kindOf(body))) {
    const type = (init.headers['content-type'] ??= 'application/json')
    body = /urlencoded/i.test(type)
      ? appendFields(new URLSearchParams(), body)
      : /form-data/i.test(type)
        ? appendFields(new FormData(), body)
        : JSON.stringify(body)
  }
  // Only fetch knows the boundary.
  if (/FormData/.test(kindOf(body))) delete init.headers['content-type']
  init.body = body as BodyInit
  init.method = init.method?.toUpperCase() ?? (body === undefined ? 'GET' : 'POST')
  return init
}

import { readCall } from './shared/call.js'
import { disguise } from './shared/disguise.js'
import { replayable } from './shared/replay.js'
import { untilAborted } from './shared/until-aborted.js'
import type { Fetch, Progress } from './types.js'

/** The options of {@link xhrFetch}. */
export interface XHRFetchOptions {
  /** Runs as the browser sends the request's body. */
  onUpload?: ((progress: Progress) => void) | undefined
}

const toResponse = (xhr: XMLHttpRequest, requestURL: string): Response => {
  const { status, statusText, responseURL: url } = xhr
  const headers = new Headers()
  for (const [, name, value] of xhr.getAllResponseHeaders().matchAll(/^([^:]+): ?(.*)\r\n/gm)) {
    headers.append(name!, value!)
  }
  const body = xhr.response?.size ? (xhr.response as Blob) : null
  const response = new Response(body, { status: Math.min(status, 599), headers })
  const redirected = url !== requestURL.split('#')[0]
  const { ok, type } = response
  return disguise(response, { status, statusText, ok, type, headers, url, redirected })
}

/**
 * A fetch over `XMLHttpRequest`, which reports upload progress in every browser. It resolves once
 * the whole response is in. What XMLHttpRequest cannot promise, it refuses with a `TypeError`.
 *
 * @example
 * await upload.with({ fetch: xhrFetch({ onUpload: ({ loaded }) => show(loaded) }) })(file)
 */
export const xhrFetch =
  ({ onUpload }: XHRFetchOptions = {}): Fetch =>
  async (input, given) => {
    const [, { headers, signal }] = readCall(input, given)
    const canReplay = replayable(input, given)
    // This refuses what fetch would, resolves the URL, and takes the body out of a Request.
    const request = new Request(input, { ...given, signal: null })
    const unsupported =
      (typeof XMLHttpRequest === 'undefined' && 'this runtime') ||
      (!canReplay && 'a stream body') ||
      (/manual|error/.test(request.redirect) && `redirect: '${request.redirect}'`) ||
      (request.credentials === 'omit' && "credentials: 'omit'") ||
      (request.integrity && 'integrity')
    if (unsupported) throw TypeError(`XMLHttpRequest does not support ${unsupported}`)
    const body = given?.body ?? ((input as Request).url ? await request.blob() : null)

    const xhr = new XMLHttpRequest()
    const send = (): Promise<unknown> =>
      new Promise((resolve, reject) => {
        xhr.open(request.method, request.url)
        xhr.responseType = 'blob'
        xhr.withCredentials = request.credentials === 'include'
        new Headers(headers).forEach((value, name) => xhr.setRequestHeader(name, value))
        xhr.onload = resolve
        xhr.onerror = xhr.onabort = () => reject(TypeError('Failed to fetch'))
        // A listener here makes a cross-origin request need a preflight, so there is none by default.
        if (onUpload) {
          xhr.upload.onprogress = ({ loaded, total, lengthComputable }) =>
            onUpload({ loaded, total: lengthComputable ? total : undefined })
        }
        xhr.send(body as XMLHttpRequestBodyInit | null)
      })
    await untilAborted(signal, send).catch((reason) => {
      xhr.abort()
      throw reason
    })
    return toResponse(xhr, request.url)
  }

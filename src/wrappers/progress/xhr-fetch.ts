import { redact } from '../../http/errors/failure.js'
import { buildResponse } from '../../http/response/rebuild.js'
import type { ProgressOptions } from '../../http/types.js'
import { untilAborted } from '../../http/waiting/abort.js'
import { headersOf, readArgs } from '../request/fetch-args.js'
import { sendsStream } from '../request/replay.js'
import { requestSettings } from '../request/settings.js'
import type { Fetch } from '../types.js'
import { toNativeBody } from './native-body.js'
import { checkProgressOptions, reportTo, type Report } from './report.js'

const refuse = (what: string): TypeError => TypeError(`XMLHttpRequest does not support ${what}`)

/** XMLHttpRequest has the default of each setting, and beyond that only `credentials: 'include'`. */
const checkSettings = (request: Request): void => {
  if (request.integrity) throw refuse('integrity')
  for (const [name, standard] of Object.entries(requestSettings)) {
    const value = request[name as keyof typeof requestSettings] ?? standard
    if (value !== standard && value !== 'include') throw refuse(`${name}: '${redact(value)}'`)
  }
}

const toResponse = (xhr: XMLHttpRequest, requestURL: string): Response => {
  const { status, statusText, responseURL: url } = xhr
  const headers = new Headers()
  for (const [, name, value] of xhr.getAllResponseHeaders().matchAll(/^([^:\s]+): ?(.*)\r\n/gm)) {
    headers.append(name!, value!)
  }
  const ok = status >= 200 && status < 300
  const redirected = url !== requestURL.split('#')[0]
  const facts = { status, statusText, ok, type: 'default', headers, url, redirected } as const
  return buildResponse(facts, xhr.response?.size ? xhr.response : null)
}

/** Reports a transfer's progress. What the listener throws fails the request. */
const listen = (
  target: XMLHttpRequestEventTarget,
  report: Report | undefined,
  fail: (error: unknown) => void,
): void => {
  // A listener for uploads makes a cross-origin request need a preflight, so there is none by default.
  if (!report) return
  target.onprogress = ({ loaded, total, lengthComputable }) => {
    try {
      report({ loaded, total: lengthComputable ? total : undefined })
    } catch (error) {
      fail(error)
    }
  }
}

/**
 * A fetch over `XMLHttpRequest`, which reports upload progress in every browser. It resolves once
 * the whole response is in. What XMLHttpRequest cannot promise, it refuses with a `TypeError`.
 *
 * @example
 * const upload = createFetcher({ base, buildBody, fetch: withAuth(xhrFetch(), { token }) })
 * await upload.with({ onUpload: ({ loaded }) => show(loaded) })(file)
 */
export const xhrFetch = /* @__NO_SIDE_EFFECTS__ */ (options: ProgressOptions = {}): Fetch => {
  checkProgressOptions(options)
  return async (input, given) => {
    const args = readArgs(input, given)
    const { init } = args
    if (typeof XMLHttpRequest === 'undefined') throw refuse('this runtime')
    if (sendsStream(args)) throw refuse('a stream body')
    // This refuses what fetch would, resolves the URL, and takes the body out of a Request.
    const request = new Request(args.input, { ...init, signal: null })
    checkSettings(request)
    const headers = headersOf(args)
    const body = toNativeBody(init.body ?? (args.request ? await request.blob() : null), headers)

    const xhr = new XMLHttpRequest()
    const send = (): Promise<unknown> =>
      new Promise((resolve, reject) => {
        xhr.open(request.method, request.url)
        xhr.responseType = 'blob'
        // In React Native, `false` is not the default, and means no cookies at all.
        if (request.credentials === 'include') xhr.withCredentials = true
        for (const name in headers) xhr.setRequestHeader(name, headers[name]!)
        xhr.onload = resolve
        xhr.onerror = xhr.onabort = xhr.ontimeout = () => reject(TypeError('Failed to fetch'))
        listen(xhr.upload, reportTo(options.onUpload, init.onUpload), reject)
        listen(xhr, reportTo(options.onDownload, init.onDownload), reject)
        xhr.send(body as XMLHttpRequestBodyInit | null)
      })
    try {
      await untilAborted(init.signal, send)
    } catch (reason) {
      xhr.abort()
      throw reason
    }
    return toResponse(xhr, request.url)
  }
}

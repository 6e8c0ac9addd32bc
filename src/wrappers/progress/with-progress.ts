import type { ProgressOptions } from '../../http/types.js'
import type { Signal } from '../../http/waiting/abort.js'
import { keepArgs } from '../request/keep-args.js'
import { countBody } from '../response/count-body.js'
import type { Fetch, InnerFetch } from '../types.js'
import { countUpload } from './count-upload.js'
import { checkProgressOptions, reportTo, type Report } from './report.js'

const countDownload = (response: Response, signal: Signal, report: Report): Promise<Response> => {
  const isCompressed = (response.headers.get('content-encoding') ?? 'identity') !== 'identity'
  const length = isCompressed ? 0 : Number(response.headers.get('content-length'))
  // Across origins a browser hides the encoding, and only passing the length gives it away.
  return countBody(response, signal, (loaded) =>
    report({ loaded, total: length && loaded <= length ? length : undefined }),
  )
}

/**
 * Reports how far each body has come, to its own listeners and to those in a call's init.
 *
 * @example
 * const download = createFetcher({ base, responseType: 'blob', fetch: withProgress(fetch) })
 * await download.with({ onDownload: ({ loaded, total }) => show(loaded, total) })()
 */
export const withProgress = /* @__NO_SIDE_EFFECTS__ */ (
  fetch: InnerFetch,
  options: ProgressOptions = {},
): Fetch => {
  checkProgressOptions(options)
  return async (input, given) => {
    const args = keepArgs(input, given)
    const { onUpload, onDownload, ...init } = args.init
    const reportUpload = reportTo(options.onUpload, onUpload)
    const reportDownload = reportTo(options.onDownload, onDownload)

    // Fetch hides what fails a request's body behind an error of its own.
    const thrown: unknown[] = []
    const reportOrKeep: Report = (progress) => {
      try {
        reportUpload?.(progress)
      } catch (error) {
        thrown.push(error)
        throw error
      }
    }
    // An upload that cannot be counted here is left to a fetch further in, such as `xhrFetch`.
    const counted =
      reportUpload && ((await countUpload(args, reportOrKeep)) ?? (onUpload && { onUpload }))

    let response: Response
    try {
      response = await fetch(args.input, { ...init, ...counted })
    } catch (error) {
      throw thrown.length ? thrown[0] : error
    }
    return reportDownload ? await countDownload(response, init.signal, reportDownload) : response
  }
}

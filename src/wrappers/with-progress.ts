import { countBody } from './shared/count-body.js'
import { countUpload } from './shared/count-upload.js'
import type { Fetch, Progress } from './types.js'

/** The options of {@link withProgress}. */
export interface ProgressOptions {
  /** Runs for each chunk of a response's body. */
  onDownload?: ((progress: Progress) => void) | undefined
  /** Runs for each chunk of a request's body, where the runtime shows them. In browsers, use `xhrFetch`. */
  onUpload?: ((progress: Progress) => void) | undefined
}

/**
 * Reports how far each body has come.
 *
 * @example
 * const send = withProgress(fetch, { onDownload: ({ loaded, total }) => show(loaded, total) })
 */
export const withProgress =
  (fetch: Fetch, { onDownload, onUpload }: ProgressOptions): Fetch =>
  async (input, init) => {
    const response = await fetch(input, onUpload ? await countUpload(input, init, onUpload) : init)
    if (!onDownload) return response

    const isCompressed = (response.headers.get('content-encoding') ?? 'identity') !== 'identity'
    const length = isCompressed ? 0 : Number(response.headers.get('content-length'))
    // Across origins a browser hides the encoding, and only passing the length gives it away.
    return countBody(response, (loaded) =>
      onDownload({ loaded, total: length && loaded <= length ? length : undefined }),
    )
  }

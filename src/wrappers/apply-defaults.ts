import { withBody } from '../http/body.js'
import { mergeInit } from '../http/headers.js'
import { isInstance } from '../http/inspect.js'
import type { RequestOptions } from '../http/types.js'
import { ownSettings, readCall } from './shared/call.js'
import { untilAborted } from './shared/until-aborted.js'
import type { Fetch } from './types.js'

/** A `RequestInit`, or a function that gives one for each request. */
export type Defaults = RequestOptions | (() => RequestOptions | PromiseLike<RequestOptions>)

/**
 * Lays each request over some defaults. The call's own values win, and headers merge by name.
 *
 * @example
 * const send = applyDefaults(fetch, async () => ({ headers: { 'x-api-key': await readKey() } }))
 */
export const applyDefaults =
  (fetch: Fetch, defaults: Defaults): Fetch =>
  async (input, given) => {
    const [, { method, headers, signal }] = readCall(input, given)
    const base = typeof defaults === 'function' ? await untilAborted(signal, defaults) : defaults
    const init = mergeInit(base, { ...ownSettings(input, given), headers })

    if ((input as Request).url) {
      init.method = method
      // A Request has a signal whether or not its maker gave it one, so both must count.
      if (signal && base.signal && !given?.signal) {
        init.signal = AbortSignal.any?.([signal, base.signal]) ?? signal
      }
    }
    // A default content type must not take the place of a form's.
    return fetch(input, isInstance(init.body, 'FormData') ? withBody(init) : init)
  }

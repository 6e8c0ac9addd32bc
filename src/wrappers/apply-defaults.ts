import { mergeInit } from '../http/headers.js'
import { isInstance } from '../http/inspect.js'
import { runOwn } from '../http/own-errors.js'
import type { RequestOptions } from '../http/types.js'
import { untilAborted } from '../http/until-aborted.js'
import { headersOf } from './shared/call.js'
import { followChunks } from './shared/follow-chunks.js'
import { Guard } from './shared/guard.js'
import { keepCall } from './shared/keep-call.js'
import { settingsOf } from './shared/settings.js'
import type { Fetch, InnerFetch } from './types.js'

/** A `RequestInit`, or a function that gives one for each request. */
export type Defaults = RequestOptions | (() => RequestOptions | PromiseLike<RequestOptions>)

/**
 * Lays each request over some defaults. The call's own values win, and headers merge by name.
 *
 * @example
 * const send = applyDefaults(fetch, async () => ({ headers: { 'x-api-key': await readKey() } }))
 */
export const applyDefaults =
  (fetch: InnerFetch, defaults: Defaults): Fetch =>
  async (input, given) => {
    const setsSignal = given?.signal !== undefined
    const call = keepCall(input, given)
    const { signal } = call.init
    const base =
      typeof defaults === 'function' ? await untilAborted(signal, () => runOwn(defaults)) : defaults

    const headers = headersOf(call)
    // A default content type must not take the place of a form's.
    if (isInstance(call.init.body, 'FormData')) headers['content-type'] ??= undefined
    const init = mergeInit(base, { ...settingsOf(call), headers })
    if (call.request) init.method = call.init.method ?? call.request.method
    if (!base?.signal || setsSignal) return await fetch(call.input, init)

    // A Request has a signal whether or not its maker gave it one, so both must count.
    const guard = new Guard(signal, base.signal)
    const response = await guard.wait(() => fetch(call.input, { ...init, signal: guard.signal }))
    return followChunks(response, guard)
  }

import { markToPassOn, runOwn } from '../../http/errors/pass-on.js'
import { mergeInit } from '../../http/request/headers.js'
import type { RequestOptions } from '../../http/types.js'
import { isInstance } from '../../http/values/inspect.js'
import { reasonOf, untilAborted } from '../../http/waiting/abort.js'
import { eitherSignal, usersSignal } from '../../http/waiting/own-signals.js'
import { headersOf } from '../request/fetch-args.js'
import { keepArgs } from '../request/keep-args.js'
import { settingsOf } from '../request/settings.js'
import { explainReads } from '../response/explain-reads.js'
import { attemptTimeouts } from '../retry/network-failure.js'
import type { Fetch, InnerFetch } from '../types.js'

/** A `RequestInit`, or a function that gives one for each request. */
export type Defaults = RequestOptions | (() => RequestOptions | PromiseLike<RequestOptions>)

/** Gives the error for a request under a default signal, which no fetcher or wrapper outside knows. */
const explainerFor = (signal: AbortSignal, isMadeAnew: boolean) => {
  const isTransient = isMadeAnew && !signal.aborted
  return (error: unknown): unknown => {
    if (!signal.aborted) return error
    const reason = reasonOf(signal) as Error
    if (isTransient && reason.name === 'TimeoutError') attemptTimeouts.add(reason)
    else attemptTimeouts.delete(reason)
    return markToPassOn(reason)
  }
}

/**
 * Lays each request over some defaults. The call's own values win, and headers merge by name.
 *
 * @example
 * const send = applyDefaults(fetch, async () => ({ headers: { 'accept-language': await readLocale() } }))
 */
export const applyDefaults = /* @__NO_SIDE_EFFECTS__ */ (
    fetch: InnerFetch,
    defaults: Defaults,
  ): Fetch =>
  async (input, given) => {
    const args = keepArgs(input, given)
    const { signal } = args.init
    const isFunction = typeof defaults === 'function'
    const base = isFunction ? await untilAborted(signal, () => runOwn(defaults)) : defaults

    const headers = headersOf(args)
    // A default content type must not take the place of a form's.
    if (isInstance(args.init.body, 'FormData')) headers['content-type'] ??= undefined
    const init = mergeInit(base, { ...settingsOf(args), headers })
    if (args.request) init.method = args.init.method ?? args.request.method

    // A Request has a signal whether or not its maker gave it one, so that is no choice either.
    const own = usersSignal(signal)
    const hasChosen = own !== undefined && own !== args.request?.signal
    if (!base?.signal || hasChosen) return await fetch(args.input, init)

    init.signal = signal ? eitherSignal(signal, base.signal) : base.signal
    // Through this the response also holds the joined signal, which WebKit would else collect.
    const explain = explainerFor(init.signal, isFunction)
    try {
      const response = await untilAborted(init.signal, () => fetch(args.input, init))
      // To get `body` would start its stream before Expo 56, and empty the other ways to read.
      if ('body' in Object(response)) explainReads(response, explain)
      return response
    } catch (error) {
      throw explain(error)
    }
  }

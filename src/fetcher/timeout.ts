import { createError } from '../http/errors/failure.js'
import type { Exchange } from '../http/types.js'
import { eitherSignal, link } from '../http/waiting/own-signals.js'
import type { Success } from './result.js'
import type { AnyOptions, Awaitable } from './types.js'

export type Build = () => Awaitable<Exchange>

/** Builds a request and sends it under a signal of our own, or fails once `timeout` has passed. */
export const withinTimeout = async (
  options: AnyOptions,
  build: Build,
  send: (options: AnyOptions, exchange: Exchange, signal: AbortSignal) => Promise<Success>,
): Promise<Success> => {
  const controller = new AbortController()
  /** Until the request is built, this names it. */
  let exchange: Exchange = {
    url: String(options.base ?? ''),
    init: { method: options.request?.method ?? 'GET' },
  }
  let timer: ReturnType<typeof setTimeout> | undefined
  let unlink: (() => void) | undefined

  const buildAndSend = async (): Promise<Success | undefined> => {
    exchange = await build()
    if (!options.timeout || controller.signal.aborted) return undefined
    const given = exchange.init.signal
    // A function may give a stream, which must follow the caller's signal after the call has ended.
    // Only there, as Node 20 keeps a trace of each joined signal for as long as the caller's lives.
    if (given && typeof options.responseType === 'function') {
      return send(options, exchange, eitherSignal(controller.signal, given))
    }
    unlink = link(controller, given)
    return send(options, exchange, controller.signal)
  }

  try {
    // A race, and not only an abort, because a builder or a fetch may ignore the signal.
    const result = await Promise.race([
      new Promise<void>((resolve) => (timer = setTimeout(resolve, options.timeout))),
      buildAndSend(),
    ])
    if (result) return result
    controller.abort()
    throw (exchange.timeoutError = createError('timeout', exchange, 'timeout'))
  } finally {
    clearTimeout(timer)
    unlink?.()
  }
}

import type { CreateFactory } from '../fetcher/factory-types.js'
import { factoryOf } from '../fetcher/factory.js'
import { runOnRequest } from '../fetcher/hooks.js'
import { createThunk, type MakeCall } from '../fetcher/thunk.js'
import type { AnyOptions } from '../fetcher/types.js'
import { createError } from '../http/errors/failure.js'
import { maxTimerDelay } from '../http/waiting/abort.js'
import { standIn } from '../http/waiting/own-signals.js'
import { withBody } from './body.js'
import { runBuilders } from './build.js'
import { send } from './send.js'
import type { Limits } from './types.js'
import { waitFor } from './wait.js'

/** One call. Under a timeout it has a signal of our own, which closes the connection if it fails. */
const call: MakeCall = async (options, args) => {
  const exchange = await runBuilders(options, args, (built) =>
    options.onRequest ? runOnRequest(options, args, built, withBody) : built,
  )
  const { signal } = exchange.init
  const timeout = options.timeout ?? Infinity
  const controller = timeout > maxTimerDelay ? undefined : new AbortController()
  if (controller) exchange.init.signal = standIn(controller.signal, signal)
  let data = await waitFor(signal, (resolve, reject) => {
    if (timeout) send(options, exchange).then(resolve, reject)
    return (
      controller && setTimeout(() => reject(createError('timeout', exchange, 'timeout')), timeout)
    )
  }).catch((error) => {
    controller?.abort()
    throw error
  })
  const response = exchange.response!
  if (options.filterResponse) data = await options.filterResponse(data, args, response)
  return { ok: true, status: response.status, data, response }
}

/**
 * The `createFactory` of `thunkfetch`, over mini's call. Its endpoints have `with`, `safe`, `timeout` and hooks.
 *
 * @example
 * const endpoint = createFactory({ base: '/api/', timeout: 10_000 })
 * const fetchUser = endpoint<[id: number], User>({ buildURI: (_, [id]) => uri`users/${id}` })
 */
export const createFactory = /* @__NO_SIDE_EFFECTS__ */ ((shared?: AnyOptions) =>
  factoryOf((options) => createThunk(options, call), shared)) as CreateFactory<
  never,
  'json',
  unknown,
  Limits
>

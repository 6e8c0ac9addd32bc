import { discard, isNodeStream } from '../../http/response/chunks.js'
import { copyOf } from '../../http/response/copy.js'
import { isStream } from '../../http/values/inspect.js'
import type { FetchArgs } from './fetch-args.js'

/**
 * A `Request` shows every body as a stream, and in WebKit to look at `body` spoils a form with a
 * file. Only a true stream is refused in the mode `no-cors`.
 */
const holdsStream = (request: Request): boolean => {
  let probe: Request | undefined
  try {
    probe = copyOf(request)
    probe = new (request.constructor as typeof Request)(probe, { method: 'POST', mode: 'no-cors' })
    return false
  } catch {
    return true
  } finally {
    discard(probe?.body)
  }
}

/** Whether a call's body is a stream, which can be sent only once. */
export const sendsStream = ({ init: { body }, method, request }: FetchArgs): boolean =>
  body == null
    ? !!request && method !== 'GET' && holdsStream(request)
    : isStream(body) || isNodeStream(body)

/** Gives the input to send now, and leaves a copy in the call. To send a `Request` spends it. */
export const takeInput = (args: FetchArgs): string | Request => {
  const { input } = args
  if (typeof input !== 'string' && args.init.body == null) args.input = copyOf(input)
  return input
}

import { discard } from '../../http/discard.js'
import { isStream } from '../../http/inspect.js'
import type { FetchInput } from '../types.js'

/**
 * The call as a `Request` to read the method and headers from, if it can be sent twice. It cannot
 * with a stream as its body, or where fetch refuses it outright, as it does a GET with a body.
 */
export const replayable = (input: FetchInput, init?: RequestInit): Request | undefined => {
  let request: Request | undefined
  try {
    if (!isStream(init?.body)) {
      // Any absolute URL will do, where the call's own may be relative.
      request = new Request((input as Request).clone?.() ?? 'a:', { ...init, signal: null })
      // A Request shows every body as a stream. Only a true one is refused in this mode.
      new Request(request, { method: 'POST', mode: 'no-cors' })
    }
    return request
  } catch {
    discard(request?.body)
  }
}

import { discard } from '../http/discard.js'
import { keyOf } from './shared/call-key.js'
import { readCall } from './shared/call.js'
import { untilAborted } from './shared/until-aborted.js'
import { readerOf, watchBody, type Reader } from './shared/watch-body.js'
import type { Fetch } from './types.js'

interface Caller {
  resolve(response: Response): void
  reject(reason: unknown): void
}

/** One request, and those who wait for its headers. */
interface Flight {
  callers: Set<Caller>
  controller: AbortController
}

/** Gives each caller its own body. Clones form a tree, as a long chain would overflow the stack. */
const share = (response: Response, callers: Caller[]): void => {
  const copies = [response]
  for (let index = 1; index < callers.length; index++) copies.push(copies[index >> 1]!.clone())
  callers.forEach((caller, index) => caller.resolve(copies[index]!))
  if (!callers.length) discard(response.body)
}

/**
 * Lets identical GETs and HEADs share one request, until its headers arrive. Each caller reads its
 * own body, and aborts only itself.
 *
 * @example
 * createFetcher({ base, fetch: withAuth(withDedupe(fetch), { token }) })
 */
export const withDedupe = (fetch: Fetch): Fetch => {
  const flights = new Map<string, Flight>()

  return async (input, given) => {
    const [, init] = readCall(input, given)
    const { method, signal } = init
    if (!['GET', 'HEAD'].includes(method) || init.body != null) return fetch(input, given)

    const key = keyOf(input, given)
    let caller: Caller
    let flight: Flight | undefined
    const land = (): unknown => flights.get(key) === flight && flights.delete(key)
    const join = (): Promise<Response> =>
      new Promise((resolve, reject) => {
        caller = { resolve, reject }
        flight = flights.get(key)
        if (flight) return void flight.callers.add(caller)

        const { callers, controller } = (flight = {
          callers: new Set([caller]),
          controller: new AbortController(),
        })
        flights.set(key, flight)
        ;(async () => fetch(input, { ...init, signal: controller.signal }))()
          .finally(land)
          .then((response) => share(response, [...callers]))
          .catch((error) => callers.forEach(({ reject }) => reject(error)))
      })

    return new Promise((resolve, reject) => {
      let reader: Reader | undefined
      untilAborted(signal, async () => {
        const response = await join()
        reader = readerOf(response)
        if (signal?.aborted) return discard(reader)
        resolve(watchBody(response, reader, (read) => untilAborted(signal, read)))
        return reader?.closed
      }).catch((reason) => {
        reject(reason)
        discard(reader)
        if (flight?.callers.delete(caller) && !flight.callers.size) {
          land()
          flight.controller.abort(reason)
        }
      })
    })
  }
}

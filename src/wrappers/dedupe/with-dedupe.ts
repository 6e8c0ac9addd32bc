import { discard } from '../../http/response/chunks.js'
import { split } from '../../http/response/split.js'
import { onAbort } from '../../http/waiting/abort.js'
import { standIn } from '../../http/waiting/own-signals.js'
import { readArgs, type FetchArgs } from '../request/fetch-args.js'
import { Guard } from '../response/guard.js'
import type { Fetch, InnerFetch } from '../types.js'
import { keyOf } from './key.js'

interface Caller {
  resolve(response: Response): void
  reject(reason: unknown): void
}

/** One request, and those who wait for its headers. */
interface Flight {
  callers: Map<Guard, Caller>
  controller: AbortController
  /** How many have joined and not aborted, before the headers or after. */
  interested: number
}

const sharedMethods = ['GET', 'HEAD']

/** Gives each caller its own body. Copies form a tree, as a long chain would overflow the stack. */
const share = (response: Response, callers: Caller[]): void => {
  if (callers.length < 2) return callers[0] ? callers[0].resolve(response) : discard(response.body)
  const half = Math.floor(callers.length / 2)
  const [first, second] = split(response)
  share(first, callers.slice(0, half))
  share(second, callers.slice(half))
}

/**
 * Lets identical GETs and HEADs share one request, until its headers arrive. Each caller reads its
 * own body, and aborts only itself.
 *
 * @example
 * createFetcher({ base, fetch: withAuth(withDedupe(fetch), { token }) })
 */
export const withDedupe = /* @__NO_SIDE_EFFECTS__ */ (fetch: InnerFetch): Fetch => {
  const flights = new Map<string, Flight>()

  const land = (key: string, flight: Flight): void => {
    if (flights.get(key) === flight) flights.delete(key)
  }

  const fly = async (key: string, flight: Flight, { input, init }: FetchArgs): Promise<void> => {
    const { callers, controller } = flight
    try {
      // It stands for no one caller's signal, so a default signal further in holds for them all.
      const response = await fetch(input, {
        ...init,
        signal: standIn(controller.signal, undefined),
      })
      share(response, [...callers.values()])
    } catch (error) {
      for (const caller of callers.values()) caller.reject(error)
    }
    land(key, flight)
    callers.clear()
  }

  /** A request that one caller gives up on may have stalled, so nobody joins it. The last aborts it. */
  const leaving = (key: string, flight: Flight, guard: Guard) => (): void => {
    flight.callers.delete(guard)
    land(key, flight)
    if (--flight.interested) return
    // After this caller's body is closed, as Node fails on the abort of a half-cancelled one.
    void Promise.resolve().then(() => flight.controller.abort(guard.signal.reason))
  }

  /** Joins the flight of an identical call, or starts one. */
  const join = (args: FetchArgs, guard: Guard): Promise<Response> =>
    new Promise((resolve, reject) => {
      const key = keyOf(args)
      const flight = flights.get(key) ?? {
        callers: new Map(),
        controller: new AbortController(),
        interested: 0,
      }
      flight.callers.set(guard, {
        resolve: (response: Response) =>
          resolve(args.init.signal ? guard.follow(response) : response),
        reject,
      })
      flight.interested++
      onAbort(guard.signal, leaving(key, flight, guard))
      if (flights.has(key)) return
      flights.set(key, flight)
      void fly(key, flight, args)
    })

  return async (input, given) => {
    const args = readArgs(input, given)
    const isShared = sharedMethods.includes(args.method) && args.init.body == null
    if (isShared) {
      const guard = new Guard(args.init.signal)
      return await guard.wait(() => join(args, guard))
    }
    try {
      return await fetch(args.input, args.init)
    } finally {
      // A write, even one that failed, may have changed what the requests in flight will answer.
      flights.clear()
    }
  }
}

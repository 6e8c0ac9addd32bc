import { overlay } from '../../http/request/overlay.js'
import { discard } from '../../http/response/chunks.js'
import { split } from '../../http/response/split.js'
import { onAbort, reasonOf } from '../../http/waiting/abort.js'
import { standIn } from '../../http/waiting/own-signals.js'
import { readArgs, type FetchArgs } from '../request/fetch-args.js'
import {
  onToken,
  readToken,
  type ListeningInit,
  type ReadToken,
} from '../request/token-listener.js'
import { Guard } from '../response/guard.js'
import type { Fetch, InnerFetch } from '../types.js'
import { keyOf } from './key.js'

interface Caller {
  resolve(response: Response): void
  reject(reason: unknown): void
  /** Takes a caller who has joined off the flight again. The one who started it has none. */
  putOff: (() => void) | undefined
}

/** One request, and those who wait for its headers. */
interface Flight {
  callers: Map<Guard, Caller>
  controller: AbortController
  /** How many have joined and not aborted, before the headers or after. */
  interested: number
  /** The tokens that the request has been given further in, by the function that gave each. */
  tokens: Map<ReadToken, Promise<unknown>>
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

/** The last caller to leave aborts the request. */
const leave = (flight: Flight, guard: Guard): void => {
  flight.callers.delete(guard)
  if (--flight.interested) return
  // After this caller's body is closed, as Node fails on the abort of a half-cancelled one.
  void Promise.resolve().then(() => flight.controller.abort(guard.signal.reason))
}

/** The init of a flight's request. Whenever that gets a token, those who have joined must compare their own. */
const initFor = ({ callers, controller, tokens }: Flight, given: ListeningInit): ListeningInit => {
  // It stands for no one caller's signal, so a default signal further in holds for them all.
  const init = overlay<ListeningInit>(given, { signal: standIn(controller.signal, undefined) })
  init[onToken] = (token, reading) => {
    given[onToken]?.(token, reading)
    for (const caller of callers.values()) caller.putOff?.()
    // A token that cannot be read equals no other.
    const comparable = reading.catch(() => NaN)
    // At the map's end, it is also seen by a caller who is comparing just now.
    tokens.delete(token)
    tokens.set(token, comparable)
  }
  return init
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
    const { callers } = flight
    try {
      const response = await fetch(input, initFor(flight, init))
      share(response, [...callers.values()])
    } catch (error) {
      for (const caller of callers.values()) caller.reject(error)
    }
    land(key, flight)
    callers.clear()
  }

  /** Joins the flight of an identical call, or starts one. Gives nothing if the caller is put off it. */
  const join = (key: string, args: FetchArgs, guard: Guard): Promise<Response | void> =>
    new Promise((resolve, reject) => {
      const flying = flights.get(key)
      const flight = flying ?? {
        callers: new Map(),
        controller: new AbortController(),
        interested: 0,
        tokens: new Map(),
      }
      flight.callers.set(guard, {
        resolve: (response: Response) =>
          resolve(args.init.signal ? guard.follow(response) : response),
        reject,
        putOff: flying && (() => (stopListening(), leave(flight, guard), resolve())),
      })
      flight.interested++
      const stopListening = onAbort(guard.signal, () => {
        // A request that one caller gives up on may have stalled, so nobody joins it.
        land(key, flight)
        leave(flight, guard)
      })
      if (flying) return
      flights.set(key, flight)
      void fly(key, flight, args)
    })

  /** Joins a flight whose tokens are this caller's too. Another token makes another key. */
  const board = async (key: string, args: FetchArgs, guard: Guard): Promise<Response> => {
    const flight = flights.get(key)
    for (const [token, theirs] of flight?.tokens ?? []) {
      const own = await readToken(token, args.init)
      if (own !== (await theirs)) return board(`${key}\n${own}`, args, guard)
    }
    if (guard.signal.aborted) throw reasonOf(guard.signal)
    const isStillThat = flights.get(key) === flight
    return (isStillThat && (await join(key, args, guard))) || board(key, args, guard)
  }

  return async (input, given) => {
    const args = readArgs(input, given)
    const isShared = sharedMethods.includes(args.method) && args.init.body == null
    if (isShared) {
      const guard = new Guard(args.init.signal)
      return await guard.wait(() => board(keyOf(args), args, guard))
    }
    try {
      return await fetch(args.input, args.init)
    } finally {
      // A write, even one that failed, may have changed what the requests in flight will answer.
      flights.clear()
    }
  }
}

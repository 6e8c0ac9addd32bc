import { readCall } from './shared/call.js'
import { untilAborted } from './shared/until-aborted.js'
import type { Fetch } from './types.js'

/**
 * Lets at most `max` requests wait for their headers at once. The rest queue, first in first out.
 *
 * @example
 * createFetcher({ base, fetch: withConcurrency(fetch, 4) })
 */
export const withConcurrency = (fetch: Fetch, max: number): Fetch => {
  if (!(max >= 1) || max % 1) throw TypeError(`max cannot be ${max}`)
  const queue = new Set<() => void>()
  // One live iterator finds the head in constant time. It must never run past the end.
  const heads = queue.values()
  let free = max

  const advance = (): void => {
    if (free && queue.size) heads.next().value!()
  }

  return (input, init) => {
    let start: () => void
    let hasSlot = false
    const [, { signal }] = readCall(input, init)
    return untilAborted(
      signal,
      () =>
        new Promise<Response>((resolve) => {
          start = () => {
            queue.delete(start)
            hasSlot = true
            free--
            resolve(untilAborted(signal, () => fetch(input, init)))
          }
          queue.add(start)
          advance()
        }),
    ).finally(() => {
      queue.delete(start)
      if (hasSlot) free++
      advance()
    })
  }
}

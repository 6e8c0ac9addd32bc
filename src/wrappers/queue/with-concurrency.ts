import { checkLimit } from '../../http/errors/refusal.js'
import { untilAborted } from '../../http/waiting/abort.js'
import { keepArgs } from '../request/keep-args.js'
import type { Fetch, InnerFetch } from '../types.js'
import { createQueue } from './queue.js'

/**
 * Lets at most `max` requests wait for their headers at once. The rest queue, first in first out.
 *
 * @example
 * createFetcher({ base, fetch: withConcurrency(fetch, 4) })
 */
export const withConcurrency = /* @__NO_SIDE_EFFECTS__ */ (
  fetch: InnerFetch,
  max: number,
): Fetch => {
  checkLimit('max', max)
  let active = 0
  let onRoom: (() => void) | undefined
  const join = createQueue((signal) =>
    active < max
      ? undefined
      : untilAborted(signal, () => new Promise<void>((resolve) => (onRoom = resolve))),
  )

  return async (input, given) => {
    const args = keepArgs(input, given)
    const { signal } = args.init
    return await join(signal, async () => {
      active++
      try {
        return await untilAborted(signal, () => fetch(args.input, args.init))
      } finally {
        active--
        onRoom?.()
      }
    })
  }
}

// A small body may arrive whole and never be read. Its guard should end all the same, or it would
// keep its listener, and its timer would fail a body that came in time.

import { discard, isNodeStream, type Body, type Reader } from '../../http/chunks.js'
import { isStream } from '../../http/inspect.js'
import { whenCollected } from './collected.js'
import type { Guard } from './guard.js'
import { unref } from './unref.js'

const maxBytes = 524_288

/** Reads the start of a copy, to see whether the body ends there. Gives a function that gives up. */
const readStart = (reader: Reader, guard: Guard): (() => void) => {
  let isWanted = true
  const giveUp = (): void => {
    isWanted = false
    discard(reader)
  }
  const read = async (): Promise<void> => {
    for (let bytes = 0; bytes < maxBytes;) {
      const { value } = await reader.read().catch(() => ({ value: undefined }))
      if (!value) return isWanted ? guard.end() : undefined
      bytes += value.length
    }
  }
  void read().then(giveUp)
  guard.onEnd(giveUp)
  return giveUp
}

/** Fetch frees the connection of a response that is garbage, but not while our copy is open. */
const freeing = (body: Body | null, giveUp: () => void) => (): void => {
  giveUp()
  discard(body)
}

/** Looks for the end of a body that nobody has begun to read. Gives a function that calls it off. */
export const lookAhead = (
  response: Response,
  bodyOf: () => Body | null,
  guard: Guard,
): (() => void) => {
  const { clone } = response
  let giveUp: (() => void) | undefined
  const look = (): void => {
    const body = bodyOf()
    if (isNodeStream(body)) {
      const origin = body.origin ?? body
      if (origin.writableFinished || origin.destroyed) guard.end()
      for (const event of ['finish', 'close']) origin.once(event, () => guard.end())
    } else if (!isStream(body)) guard.end()
    else if (!body!.locked && !response.bodyUsed) {
      giveUp = readStart(clone.call(response).body!.getReader(), guard)
      // Held weakly from here on, so that it can be collected and freed.
      guard.response = new WeakRef(response)
      whenCollected(response, guard, freeing(bodyOf(), giveUp))
    }
  }
  guard.response = { deref: () => response }
  const timer = guard.isHolding ? setTimeout(look) : undefined
  unref(timer)
  return () => {
    clearTimeout(timer)
    giveUp?.()
  }
}

import { discard, isNodeStream, readerOf, type Body, type NodeStream } from '../../http/chunks.js'
import { isStream } from '../../http/inspect.js'
import { withClones } from '../../http/rebuild.js'
import { guardReads } from './guard-reads.js'
import type { Guard } from './guard.js'
import { guardedStream, sourceOf } from './guarded-stream.js'
import { lookAhead } from './look-ahead.js'

type BodyOf = () => Body | null

// All responses share one getter, as V8 gives each object with a getter of its own a slow layout.
const getBody = Symbol()
type Followed = Response & { [getBody]?: BodyOf }
const bodyProperty = {
  configurable: true,
  get(this: Followed) {
    return this[getBody]?.()
  },
}

const nativeBodyOf = (response: Response): Body | null =>
  Reflect.get(Object.getPrototypeOf(response), 'body', response)

/** Gives a function for the `body` that a response has now, before we lay ours over it. */
const bodyGetterOf = (response: Followed): BodyOf => {
  if (!Object.hasOwn(response, 'body')) return () => nativeBodyOf(response)
  if (response[getBody]) return response[getBody]
  const { body } = response
  return () => body
}

/** Fails a Node stream with the guard's error, ahead of node-fetch's own. */
const failWith = (body: NodeStream, guard: Guard): void =>
  guard.onStop(() => {
    const error = guard.failure?.()
    body.once('error', () => {})
    body.emit('error', error)
    body.destroy(error)
  })

/**
 * Closes an unread body ahead of the abort. Left to that, Node ends the process with an unhandled
 * rejection if a clone was cancelled. The reader stays, so that no read takes it for an empty body.
 */
const closing = (guard: Guard) => (): void => {
  const response = guard.response?.deref()
  const body = response && (nativeBodyOf(response) as ReadableStream | undefined)
  if (body?.locked === false) discard(readerOf(body))
}

/**
 * Keeps a response under its guard until the body ends. It stays the object that fetch made, so the
 * platform accepts it, and members that we do not know go on working.
 */
export const followBody = (response: Response, guard: Guard): Response => {
  // React Native's responses, and many a mock's, come whole.
  if (!Reflect.has(response, 'body')) {
    guard.end()
    return response
  }
  const stopLooking = lookAhead(response, bodyGetterOf(response), guard)
  guard.onStop(closing(guard))
  let openCopies = 0
  const onCancel = (): void => void (--openCopies || guard.end())

  return withClones(response, (copy: Followed) => {
    const bodyOf = bodyGetterOf(copy)
    let stream: ReadableStream | undefined
    let watched: NodeStream | undefined
    openCopies++
    guardReads(copy, guard, stopLooking)
    Reflect.defineProperty(copy, 'body', bodyProperty)
    copy[getBody] = () => {
      if (stream) return stream
      const body = bodyOf()
      if (isNodeStream(body)) {
        if (body !== watched) failWith((watched = body), guard)
      } else if (isStream(body) && (!copy.bodyUsed || guard.failure)) {
        stream = guardedStream(sourceOf(bodyOf as () => Body, stopLooking, onCancel), guard)
      }
      return stream ?? body
    }
  })
}

import { discard, isNodeStream, readerOf, type Body, type NodeStream } from '../../http/chunks.js'
import { isStream } from '../../http/inspect.js'
import { nullBodyStatuses, withClones, withStream } from '../../http/rebuild.js'
import { whenCollected } from './collected.js'
import type { Guard } from './guard.js'
import { guardedStream, sourceOf, type Source, type Watch } from './guarded-stream.js'
import { lookAhead } from './look-ahead.js'

const readMethods = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'] as const

/** Makes `text()` and its like wait under the guard, and end it. */
const guardReads = (response: Response, guard: Guard, onRead?: () => void): void => {
  for (const name of readMethods as unknown as 'text'[]) {
    const read = response[name]
    if (!read) continue
    response[name] = () => {
      // A second read fails by itself, and says nothing of the first.
      if (response.bodyUsed && !guard.failure) return read.call(response)
      onRead?.()
      return guard.wait(() => read.call(response), true)
    }
  }
}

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

export const hasChunks = (response: Response): boolean =>
  // Browsers give a 204 an empty body, but refuse to build a 204 around one.
  !nullBodyStatuses.includes(response.status) && isStream(response.body)

const discarding = (source: Source) => (): void => discard(source)

/** The same, but each chunk passes through `watch`, however it is read. That takes a new response. */
export const followChunks = (response: Response, guard: Guard, watch?: Watch): Response => {
  if (!hasChunks(response)) return followBody(response, guard)
  const bodyOf = (): Body => response.body!
  const source = sourceOf(bodyOf, lookAhead(response, bodyOf, guard), () => guard.end())
  const stream = guardedStream(source, guard, watch)
  guard.onStop(discarding(source))
  whenCollected(stream, guard, discarding(source))
  return withClones(withStream(response, stream), (copy) => guardReads(copy, guard))
}

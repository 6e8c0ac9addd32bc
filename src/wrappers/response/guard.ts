import { responseDropsStreams } from '../../http/platform.js'
import { discard, type Reader } from '../../http/response/chunks.js'
import { hasChunks } from '../../http/response/rebuild.js'
import { onAbort, reasonOf, untilAborted, type Signal } from '../../http/waiting/abort.js'
import { standIn } from '../../http/waiting/own-signals.js'
import { followBody } from './follow-body.js'
import { readAhead } from './read-ahead.js'

/** Runs around each wait for a chunk. */
type Watch = (read: Reader['read']) => ReturnType<Reader['read']>

/** Watches over one request, from the call to the body's last byte. */
export class Guard {
  readonly #controller = new AbortController()
  readonly #given: Signal
  readonly #releases: (() => void)[] = []
  #body: Reader | undefined

  /** Set once the request is stopped. Each waiter makes its own error, whose stack names it. */
  failure: (() => unknown) | undefined

  /** Aborts when the request is stopped. */
  readonly signal: AbortSignal

  /** The abort of the caller's signal stops the request. */
  constructor(given: Signal) {
    this.#given = given
    this.signal = standIn(this.#controller.signal, given)
    if (given) this.onEnd(onAbort(given, () => this.#stopIfAborted()))
  }

  /** Takes a function that lets go of a timer or a listener, once there is nothing to wait for. */
  onEnd(release: () => void): void {
    this.#releases.push(release)
  }

  /** Fails what waits now and what waits later, and closes the connection. */
  stop(failure: () => unknown): void {
    if (this.failure) return
    this.failure = failure
    // First, as Node ends the process at the abort of an open body whose clone was cancelled.
    discard(this.#body)
    this.#controller.abort(failure())
    this.#end()
  }

  /** Waits for the network unless the request is stopped, even if fetch ignores its signal. */
  async wait<TValue>(work: () => TValue | PromiseLike<TValue>): Promise<TValue> {
    // As with fetch, an abort also fails a body that has arrived and is still unread.
    this.#stopIfAborted()
    try {
      return await untilAborted(this.signal, work)
    } catch (error) {
      this.#end()
      throw this.failure ? this.failure() : error
    }
  }

  /** The same response, with its body under this guard. */
  follow(response: Response, watch: Watch = (read) => read()): Response {
    // React Native's responses, and many a mock's, come whole.
    if (!hasChunks(response)) return (this.#end(), response)
    const wrap = (body: Reader): Reader => {
      this.#body = body
      if (this.failure) discard(body)
      const read = this.#releases.length ? readAhead(body, () => this.#end()) : body.read
      return {
        read: () => watch(() => this.wait(read)),
        cancel: () => {
          // Under Expo only an abort closes the connection. Elsewhere it would also fail a clone.
          if (responseDropsStreams()) this.#controller.abort()
          this.#end()
          return body.cancel()
        },
      }
    }
    return followBody(response, wrap, this)
  }

  #end(): void {
    for (const release of this.#releases.splice(0)) release()
  }

  #stopIfAborted(): void {
    if (this.#given?.aborted) this.stop(() => reasonOf(this.#given!))
  }
}

import { onAbort } from '../../http/abort.js'
import { markOwn } from '../../http/own-errors.js'
import { reasonOf } from '../../http/until-aborted.js'

/** Watches over one request, from the call to the body's last byte. */
export class Guard {
  readonly #controller = new AbortController()
  readonly #signals: AbortSignal[]
  readonly #onStop = new Set<() => void>()
  readonly #onEnd: (() => void)[] = []

  /**
   * Gives the error, once the request is stopped. It is a function so that each waiter makes its
   * own, whose stack names that waiter.
   */
  failure: (() => unknown) | undefined

  /** The response, from its arrival until the end, and after that only for a failure's error. */
  response: Pick<WeakRef<Response>, 'deref'> | undefined

  /** The abort of any of `signals` stops the request. */
  constructor(...signals: (AbortSignal | null | undefined)[]) {
    this.#signals = signals.filter((signal) => !!signal)
    for (const signal of this.#signals) {
      this.onEnd(onAbort(signal, () => this.#stopFor(signal)))
    }
  }

  /** Aborts when the request is stopped. */
  get signal(): AbortSignal {
    return this.#controller.signal
  }

  /** Whether there is a timer or a listener to let go of. */
  get isHolding(): boolean {
    return this.#onEnd.length > 0
  }

  onStop(listener: () => void): void {
    if (this.failure) listener()
    else this.#onStop.add(listener)
  }

  onEnd(release: () => void): void {
    if (this.failure) release()
    else this.#onEnd.push(release)
  }

  /** Lets go of timers and listeners, as there is nothing more to wait for. */
  end(): void {
    if (!this.failure) this.response = undefined
    for (const release of this.#onEnd.splice(0)) release()
  }

  /** Fails what waits now and what waits later, and closes the connection. */
  stop(failure: () => unknown): void {
    if (this.failure) return
    this.failure = failure
    this.#onStop.forEach((listener) => listener())
    this.#controller.abort(failure())
    this.end()
  }

  /** A fetcher does not know a signal that a wrapper adds, and would wrap its reason. */
  #stopFor(signal: AbortSignal): void {
    this.stop(() => markOwn(reasonOf(signal)))
  }

  /**
   * Waits for the network, unless the request is stopped: that holds even if fetch is deaf to it.
   * A failure ends the guard, and so does the last wait.
   */
  async wait<TValue>(work: () => TValue | PromiseLike<TValue>, isLast = false): Promise<TValue> {
    // As with fetch, an abort also fails a body that has arrived and is still unread.
    for (const signal of this.#signals) if (signal.aborted) this.#stopFor(signal)
    let interrupt!: () => void
    try {
      return await new Promise<TValue>((resolve, reject) => {
        this.onStop((interrupt = reject))
        if (!this.failure) Promise.resolve(work()).then(resolve, reject)
      })
    } catch (error) {
      this.end()
      throw this.failure ? this.failure() : error
    } finally {
      this.#onStop.delete(interrupt)
      if (isLast) this.end()
    }
  }
}

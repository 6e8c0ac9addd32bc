export type Signal = AbortSignal | null | undefined

// All who wait on a signal share one listener, as Node warns of a leak at the eleventh.
const waiting = new WeakMap<AbortSignal, Set<() => void>>()

function notify(this: AbortSignal): void {
  for (const listener of waiting.get(this)!) listener()
}

/** Calls `listener` when the signal aborts, or now if it has. Gives a function that ends the wait. */
export const onAbort = (signal: Signal, listener: () => void): (() => void) => {
  if (!signal) return () => {}
  const listeners = waiting.get(signal) ?? new Set()
  waiting.set(signal, listeners.add(listener))
  signal.addEventListener('abort', notify)
  if (signal.aborted) listener()
  return () => {
    listeners.delete(listener)
    if (!listeners.size) signal.removeEventListener('abort', notify)
  }
}

/** The signals of older React Native keep no reason. */
export const reasonOf = (signal: AbortSignal): unknown =>
  signal.reason ?? Object.assign(new Error('Aborted'), { name: 'AbortError' })

/** Waits for some work, but rejects as soon as the signal aborts, and then never starts it. */
export const untilAborted = <TValue>(
  signal: Signal,
  work: () => TValue | PromiseLike<TValue>,
): Promise<TValue> => {
  let stopListening!: () => void
  return new Promise<TValue>((resolve, reject) => {
    stopListening = onAbort(signal, () => reject(reasonOf(signal!)))
    if (!signal?.aborted) Promise.resolve(work()).then(resolve, reject)
  }).finally(stopListening)
}

/** The longest delay that a timer holds, about 24 days. Past it, a timer fires at once. */
export const maxTimerDelay = 0x7fff_ffff

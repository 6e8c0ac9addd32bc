import { wait, type Signal } from './wait.js'

const pools = new WeakMap<AbortSignal, Signal>()

/**
 * The same signal, with one listener for all who wait on it. Node scans a signal's listeners each
 * time that one is added, and warns of a leak at the eleventh.
 */
const pooled = (signal: AbortSignal): Signal => {
  if (!pools.has(signal)) {
    const listeners = new Set<() => void>()
    const notify = (): void => listeners.forEach((listener) => listener())
    pools.set(signal, {
      get aborted() {
        return signal.aborted
      },
      get reason() {
        return signal.reason
      },
      addEventListener(type, listener) {
        listeners.add(listener)
        signal.addEventListener(type, notify)
      },
      removeEventListener(type, listener) {
        listeners.delete(listener)
        if (!listeners.size) signal.removeEventListener(type, notify)
      },
    })
  }
  return pools.get(signal)!
}

/** Waits for some work, but rejects as soon as the signal aborts, and then never starts it. */
export const untilAborted = <TValue>(
  signal: AbortSignal | null,
  work: () => TValue | PromiseLike<TValue>,
): Promise<TValue> => wait(signal && pooled(signal), undefined, async () => work())

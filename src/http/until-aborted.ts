import { onAbort } from './abort.js'

/** React Native's signals keep no reason. */
export const reasonOf = (signal: AbortSignal): unknown =>
  signal.reason ?? Object.assign(new Error('Aborted'), { name: 'AbortError' })

/** Waits for some work, but rejects as soon as the signal aborts, and then never starts it. */
export const untilAborted = async <TValue>(
  signal: AbortSignal | null | undefined,
  work: () => TValue | PromiseLike<TValue>,
): Promise<TValue> => {
  let stopListening: (() => void) | undefined
  try {
    return await new Promise<TValue>((resolve, reject) => {
      stopListening = onAbort(signal, () => reject(reasonOf(signal!)))
      if (!signal?.aborted) Promise.resolve(work()).then(resolve, reject)
    })
  } finally {
    stopListening?.()
  }
}

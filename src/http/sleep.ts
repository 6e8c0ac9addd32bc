import { maxTimerDelay } from './abort.js'
import { untilAborted } from './until-aborted.js'

/** Waits for any length of time, in steps that a timer can hold. An abort rejects at once. */
export const sleep = async (delay: number, signal?: AbortSignal | null): Promise<void> => {
  let timer: ReturnType<typeof setTimeout> | undefined
  const step = Math.min(delay, maxTimerDelay)
  try {
    await untilAborted(signal, () => new Promise((resolve) => (timer = setTimeout(resolve, step))))
  } finally {
    clearTimeout(timer)
  }
  if (delay > step) await sleep(delay - step, signal)
}

// A test of a short timeout must not count on a request arriving in time. With the clock held, the
// library's timers run only while the server lets a request wait, or when the test says so.
import { sleep } from './async'

const allButTimeouts = ['Date', 'hrtime', 'nextTick', 'performance', 'queueMicrotask'].concat(
  ['setImmediate', 'clearImmediate'],
  ['setInterval', 'clearInterval'],
)
const step = 5
let held

/** Holds the clock until the test ends. Timers of 0 ms still fire. */
export function holdClock() {
  jest.useFakeTimers({ doNotFake: allButTimeouts })
  const waits = new Set()
  const tick = () => jest.advanceTimersByTime(waits.size ? step : 0)
  held = { waits, interval: setInterval(tick, step) }
}

afterEach(() => {
  if (!held) return
  clearInterval(held.interval)
  held = undefined
  jest.useRealTimers()
})

/** Lets a held clock run until a promise settles, and gives that promise. */
export function runClockUntil(promise) {
  const waits = held?.waits.add(promise)
  return promise.finally(() => waits?.delete(promise))
}

/** Moves a held clock on, and then gives what its timers have started a moment to show. */
export async function passTime(milliseconds) {
  await jest.advanceTimersByTimeAsync(milliseconds)
  await sleep(20)
}

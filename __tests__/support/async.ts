import { setTimeout as sleep } from 'node:timers/promises'

export { sleep }

/** What a promise rejects with. Fails the test if it resolves. */
export const rejection = (promise) =>
  promise.then(
    (value) => Promise.reject(new Error(`expected a rejection, got ${JSON.stringify(value)}`)),
    (reason) => reason,
  )

/** Waits for a condition; the test's own time limit ends a wait that is in vain. */
export async function until(condition) {
  while (!condition()) await sleep(2, null, { ref: false })
}

export async function collect(iterable) {
  const items = []
  for await (const item of iterable) items.push(item)
  return items
}

export const streamOf = (...chunks) =>
  new ReadableStream({
    pull: (controller) =>
      chunks.length ? controller.enqueue(Buffer.from(chunks.shift())) : controller.close(),
  })

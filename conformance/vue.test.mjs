// The traps that the manual names for Vue, and its ways out.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { createFetcher } from 'thunkfetch'
import { ref, watchEffect } from 'vue'

/** How often an effect that makes one call runs, up to 5, if `hookFor` counts the pending calls. */
async function countRuns(hookFor) {
  const pending = ref(0)
  const call = createFetcher({ fetch: () => Response.json(1), onRequest: hookFor(pending) })
  const calls = []
  const stop = watchEffect(() => {
    if (calls.length < 5) calls.push(call().finally(() => pending.value--))
  })
  for (const running of calls) await running.then(nextTurn)
  stop()
  return calls.length
}

test('a counter in onRequest makes an effect loop, unless the hook awaits first', async () => {
  assert.equal(await countRuns((pending) => () => pending.value++), 5)
  const awaiting = (pending) => async () => {
    await null
    pending.value++
  }
  assert.equal(await countRuns(awaiting), 1)
})

test('a ref is refused', async () => {
  const fetch = (url, { body }) => new Response(body)
  const call = createFetcher({ fetch, buildBody: () => ({ title: ref('Emma') }) })
  await assert.rejects(call(), /title.*use \.value/)
})

// node pair.mjs CONTENDER [BASE]   Times one contender beside the call by hand, and prints the
// rounds as JSON. With no base, fetch answers from memory and calls go one at a time.
import { setImmediate } from 'node:timers/promises'
import { answerTo, checkAnswer } from './answers.mjs'
import { allClients, byHand } from './clients.mjs'
import { interleave, milliseconds } from './measure.mjs'

const [name, server] = process.argv.slice(2)
const base = server ?? 'http://127.0.0.1'
// A round is long enough to hold several garbage collections, or their timing would decide it.
const [calls, inFlight, rounds] = server ? [1024, 32, 11] : [2000, 1, 21]

if (!server) {
  // Set before the client loads, as some keep the fetch that they find.
  globalThis.fetch = async (input, init) => {
    const { url, headers } = new Request(input, init)
    return new Response(answerTo(url.slice(base.length), headers.get('x-key')), {
      headers: { 'content-type': 'application/json; charset=utf-8' },
    })
  }
}

const pair = { 'by hand': byHand(base), contender: await allClients[name](base) }
const results = await interleave(pair, rounds, async (call) => {
  let next = 0
  const worker = async () => {
    for (let id; (id = next++) < calls;) {
      checkAnswer(await call(id), id)
      // Real calls return to the event loop, which is when weakly held objects are let go.
      if (id % 50 === 0) await setImmediate()
    }
  }
  return (await milliseconds(() => Promise.all(Array.from({ length: inFlight }, worker)))) / calls
})
console.log(JSON.stringify(results))
// Some peers leave their timers running.
process.exit()

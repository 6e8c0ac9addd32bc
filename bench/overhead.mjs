import { answerTo, checkAnswer } from './support/answers.mjs'
import { interleave, milliseconds, report } from './support/measure.mjs'

const base = 'http://127.0.0.1'
const calls = 200

// Set before the clients load, as some of them keep the fetch that they find.
globalThis.fetch = async (input, init) => {
  const { url, headers } = new Request(input, init)
  return new Response(answerTo(url.slice(base.length), headers.get('x-key')), {
    headers: { 'content-type': 'application/json; charset=utf-8' },
  })
}
const { makeClients } = await import('./support/clients.mjs')

const results = await interleave(makeClients(base), 151, (call) =>
  milliseconds(async () => {
    for (let id = 0; id < calls; id++) checkAnswer(await call(id), id)
  }),
)
report('One GET over an in-memory fetch', 'µs a call', results, (time) => (time * 1000) / calls)

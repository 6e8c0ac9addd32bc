import { checkAnswer } from './support/answers.mjs'
import { makeClients } from './support/clients.mjs'
import { interleave, milliseconds, report } from './support/measure.mjs'
import { withServer } from './support/processes.mjs'

const calls = 256

await withServer(async (base) => {
  const results = await interleave(makeClients(base), 101, (call) => {
    let next = 0
    const worker = async () => {
      for (let id; (id = next++) < calls;) checkAnswer(await call(id), id)
    }
    return milliseconds(() => Promise.all(Array.from({ length: 32 }, worker)))
  })
  report('Loopback, 32 in flight', 'calls a second', results, (time) => (calls * 1000) / time)
})

import assert from 'node:assert'
import * as main from '../dist/esm/index.js'
import * as mini from '../dist/esm/mini/index.js'
import { interleave, milliseconds, report } from './support/measure.mjs'

const list = (length, item) => Array.from({ length }, (_, id) => item(id))
const bodies = {
  rows: list(10_000, (id) => ({ id, name: `Zoë ${id}`, bio: 'x'.repeat(45), tags: ['a', 'b'] })),
  'tiny objects': list(48_000, (id) => ({ a: { b: id }, c: 1 })),
  numbers: list(145_000, (id) => id + 1e5),
}

/** A call over a fetch that only keeps the body. */
let sent
const encoderOf = ({ createFetcher }) =>
  createFetcher({
    buildBody: (_, [body]) => body,
    fetch: (url, { body }) => ((sent = body), new Response()),
  })
const encoders = {
  'JSON.stringify': (body) => (sent = JSON.stringify(body)),
  thunkfetch: encoderOf(main),
  'thunkfetch/mini': encoderOf(mini),
}

for (const [name, body] of Object.entries(bodies)) {
  const text = JSON.stringify(body)
  for (const encode of Object.values(encoders)) {
    sent = undefined
    await encode(body)
    assert.equal(sent, text)
  }
  const times = await interleave(encoders, 201, (encode) => milliseconds(() => encode(body)))
  report(`Encoding ${(text.length / 1e6).toFixed(1)} MB of ${name}`, 'ms', times)
}

import assert from 'node:assert'
import { ensureStringBody } from '../dist/esm/service/index.js'
import { interleave, milliseconds, report } from './support/measure.mjs'

const list = (length, item) => Array.from({ length }, (_, id) => item(id))
const bodies = {
  rows: list(10_000, (id) => ({ id, name: `Zoë ${id}`, bio: 'x'.repeat(45), tags: ['a', 'b'] })),
  'tiny objects': list(48_000, (id) => ({ a: { b: id }, c: 1 })),
  numbers: list(145_000, (id) => id + 1e5),
}
// The encoder of every entry but mini, without a request around it.
const encoders = { 'JSON.stringify': JSON.stringify, thunkfetch: ensureStringBody }

for (const [name, body] of Object.entries(bodies)) {
  const text = JSON.stringify(body)
  assert.equal(ensureStringBody(body), text)
  const times = await interleave(encoders, 201, (encode) => milliseconds(() => encode(body)))
  report(`Encoding ${(text.length / 1e6).toFixed(1)} MB of ${name}`, 'ms', times)
}

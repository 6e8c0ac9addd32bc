import assert from 'node:assert'
import { createFetcher, paginate } from '../dist/esm/index.js'
import { printTable } from './support/measure.mjs'

const pages = 100_000
const itemsPerPage = 10
const page = JSON.stringify(Array(itemsPerPage).fill({ text: 'x'.repeat(200) }))

const list = createFetcher({
  base: 'http://127.0.0.1/items?page=1',
  responseType: paginate(),
  fetch(url) {
    const next = Number(url.split('=')[1]) + 1
    return new Response(page, {
      headers: next > pages ? {} : { link: `<?page=${next}>; rel=next` },
    })
  },
})

async function heapInMB() {
  await new Promise(setImmediate)
  globalThis.gc()
  return Number((process.memoryUsage().heapUsed / 1e6).toFixed(1))
}

const rows = []
let count = 0
for await (const item of await list()) {
  assert.equal(item.text.length, 200)
  const read = ++count / itemsPerPage
  if (![1000, 10_000, pages].includes(read)) continue
  rows.push([
    `${read} pages`,
    { 'MB read': (read * page.length) / 1e6, 'heap, MB': await heapInMB() },
  ])
}
assert.equal(count, pages * itemsPerPage)
printTable('Walking pages over an in-memory fetch', rows)

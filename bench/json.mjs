import assert from 'node:assert'
import { createFetcher } from '../dist/esm/index.js'
import { interleave, milliseconds, report } from './support/measure.mjs'
import { peakMemoryOf, withServer } from './support/processes.mjs'

const readers = {
  'response.json()': async (url) => (await fetch(url)).json(),
  thunkfetch: (url) => createFetcher({ base: url })(),
}

await withServer(async (base) => {
  for (const [size, rows] of [
    ['1 MB', 10_000],
    ['10 MB', 100_000],
  ]) {
    const url = `${base}/rows/${rows}`
    const times = await interleave(readers, 4e6 / rows + 1, (read) => {
      // Else one reader's garbage is collected on the next one's time.
      globalThis.gc()
      return milliseconds(async () =>
        assert.equal((await read(url)).at(-1).name, `Zoë ${rows - 1}`),
      )
    })
    report(`${size} of JSON: time`, 'ms', times)

    const peaks = await interleave(readers, 11, (read) =>
      peakMemoryOf(`
        import { createFetcher } from '../dist/esm/index.js'
        if ((await (${read})('${url}')).length !== ${rows}) throw new Error('wrong length')`),
    )
    report(`${size} of JSON: peak memory of a new process`, 'MB', peaks)
  }
})

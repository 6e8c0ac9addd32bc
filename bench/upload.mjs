import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { interleave, report } from './support/measure.mjs'
import { peakMemoryOf, withServer } from './support/processes.mjs'

const asBlob = 'await openAsBlob(file)'
const asStream = 'createReadStream(file)'
const ours = (body, redirect) =>
  `createFetcher({ base, request: { method: 'PUT', redirect: '${redirect}', body: ${body} }, timeout: 60_000 })()`

const contenders = {
  "fetch, redirect: 'error', 1,000 MB": [
    `(await fetch(base, { method: 'PUT', redirect: 'error', body: ${asBlob} })).json()`,
    1000,
  ],
  "a file, redirect: 'error', 100 MB": [ours(asBlob, 'error'), 100],
  "a file, redirect: 'error', 1,000 MB": [ours(asBlob, 'error'), 1000],
  "a stream, redirect: 'error', 100 MB": [ours(asStream, 'error'), 100],
  "a stream, redirect: 'error', 1,000 MB": [ours(asStream, 'error'), 1000],
  'a file, by default, 1,000 MB': [ours(asBlob, 'follow'), 1000],
}

const folder = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
const file = path.join(folder, 'zeros')
try {
  writeFileSync(file, '')
  await withServer(async (base) => {
    const peaks = await interleave(contenders, 3, ([call, megabytes]) => {
      truncateSync(file, megabytes * 1e6)
      return peakMemoryOf(`
        import { createReadStream, openAsBlob } from 'node:fs'
        import { createFetcher } from '../dist/esm/index.js'
        const [base, file] = ${JSON.stringify([`${base}/files/zeros`, file])}
        if ((await ${call}) !== ${megabytes}e6) throw new Error('wrong length')`)
    })
    report('An upload: peak memory of a new process', 'MB', peaks)
  })
} finally {
  rmSync(folder, { recursive: true })
}

import { interleave, report } from './support/measure.mjs'
import { peakMemoryOf, withServer } from './support/processes.mjs'

const contenders = {
  'fetch, 500 MB': ['fetch(url)', 500],
  'makeService, 100 MB': ["makeService(url).get('')", 100],
  'makeService, 500 MB': ["makeService(url).get('')", 500],
  'withTimeout, 500 MB': ['withTimeout(fetch, 60_000)(url)', 500],
  'make-service, 500 MB': ["peer.makeService(url).get('')", 500],
}

await withServer(async (base) => {
  const peaks = await interleave(contenders, 3, ([call, megabytes]) =>
    peakMemoryOf(`
      import * as peer from 'make-service'
      import { withTimeout } from '../dist/esm/index.js'
      import { makeService } from '../dist/esm/service/index.js'
      const url = '${base}/download/${megabytes}'
      let bytes = 0
      for await (const chunk of (await ${call}).body) bytes += chunk.length
      if (bytes !== ${megabytes}e6) throw new Error('wrong length')`),
  )
  report('A streamed download: peak memory of a new process', 'MB', peaks)
})

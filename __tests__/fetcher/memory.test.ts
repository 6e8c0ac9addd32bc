import { runModule } from '../support/process'
import { reply, useServer } from '../support/server'

const server = useServer()

test('a result whose body has been read does not keep the body of its request', async () => {
  server.answer(reply(200, '{}', { 'content-type': 'text/event-stream' }))
  const source = `
    import { setTimeout as sleep } from 'node:timers/promises'
    import * as library from 'thunkfetch'
    const { signal } = new AbortController()
    const settings = {
      plain: {},
      timeout: { timeout: 20_000, request: { signal } },
      applyDefaults: { fetch: library.applyDefaults(fetch, { signal }) },
      withProgress: { fetch: library.withProgress(fetch, { onDownload() {} }) },
      withSizeLimit: { fetch: library.withSizeLimit(fetch, 1e6) },
      withTimeout: { fetch: library.withTimeout(fetch, { total: 20_000, idle: 20_000 }) },
    }
    const types = { json: (response) => response.json(), ndjson: library.ndjson(), sse: library.sse() }
    const kept = []
    async function upload(name, options) {
      const body = new Blob(['a'])
      const result = await library.createFetcher({ base: '${server.base}', buildBody: () => body, ...options })()
      for await (const item of result.next ? result : []);
      kept.push({ name, result, body: new WeakRef(body) })
    }
    for (const [name, options] of Object.entries(settings)) {
      for (const [type, responseType] of Object.entries(types)) {
        await upload(name + ' ' + type, { ...options, responseType })
      }
    }
    const held = () => kept.filter(({ body }) => body.deref()).map(({ name }) => name)
    for (let round = 0; round < 20 && held().length; round++) await sleep(10).then(() => gc())
    console.log(JSON.stringify([kept.length, held()]))`
  const env = { ...process.env, NODE_OPTIONS: '--expose-gc' }
  expect(JSON.parse(await runModule(source, { env }))).toEqual([18, []])
})

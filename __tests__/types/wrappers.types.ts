import { expectTypeOf } from 'expect-type'
import createClient from 'openapi-fetch'
import {
  applyDefaults,
  createFetcher,
  createRestFetcher,
  ndjson,
  sse,
  withAuth,
  withRetry,
  withTimeout,
  xhrFetch,
  type ServerSentEvent,
} from 'thunkfetch'
import { makeService } from 'thunkfetch/service'

const send: typeof fetch = withRetry(
  withTimeout(
    applyDefaults(xhrFetch(), () => ({})),
    { idle: 1 },
  ),
)
createFetcher({ fetch: send })
makeService('/', { fetch: withRetry(fetch) })
createClient({ fetch: withRetry(fetch) })
withAuth(fetch, { token: () => localStorage.getItem('token'), refresh: () => fetch('/renew') })
withRetry(fetch, {
  delay: (attempt) => attempt * 100,
  shouldRetry({ response, error }) {
    expectTypeOf(error).toBeUnknown()
    return response?.headers.has('x-busy')
  },
})
// error at `retrie`: Did you mean to write 'retries'?
withRetry(fetch, { retrie: 1 })
// error at `'5s'`: is not assignable to parameter of type
withTimeout(fetch, '5s')

const chat = createFetcher({ buildBody: (_, [text]: [string]) => ({ text }), responseType: sse() })
for await (const event of await chat('hi')) expectTypeOf(event).toEqualTypeOf<ServerSentEvent>()
for await (const row of await createFetcher({ responseType: ndjson() })()) {
  expectTypeOf(row).toBeUnknown()
}
const rows = await createRestFetcher()('GET /rows', { responseType: ndjson<{ id: number }>() })
for await (const row of rows) expectTypeOf(row).toEqualTypeOf<{ id: number }>()
createFetcher<[id: number], AsyncIterable<ServerSentEvent>>({ responseType: sse() })

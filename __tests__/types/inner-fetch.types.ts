import { expectTypeOf } from 'expect-type'
import * as library from 'thunkfetch'
import type { Fetch, FetchInput, FetchLike, Progress } from 'thunkfetch'

const { createFetcher, withProgress, withRateLimit, withRetry, withTimeout, xhrFetch } = library
declare const like: FetchLike

expectTypeOf(withRetry(like, { readBody: true })).toEqualTypeOf<Fetch>()
library.applyDefaults(library.withAuth(library.withDedupe(like), { token: () => 't' }), {})
withRateLimit(withTimeout(like, 1), { limit: 1, interval: 1 })
withRetry((input, init) => {
  expectTypeOf(input).toEqualTypeOf<FetchInput>()
  return fetch(input, init)
})
// error: is not assignable to parameter of type
withRetry((url: number) => fetch(`${url}`))
// error: Property 'interval' is missing
withRateLimit(fetch, { limit: 1 })

createFetcher({ fetch: withProgress(xhrFetch()) }).with({
  onUpload: (progress) => expectTypeOf(progress).toEqualTypeOf<Progress>(),
})
withRetry(withProgress(fetch))('/', { onDownload: ({ loaded }) => loaded.toFixed() })

import { expectTypeOf } from 'expect-type'
import * as full from 'thunkfetch'
import type { Fetcher, FetcherError, RestArgs } from 'thunkfetch'
import * as mini from 'thunkfetch/mini'

declare const incoming: Headers
declare const signal: AbortSignal

const shared = full.createFactory({
  onRequest(request, args) {
    expectTypeOf([request.url, request.method]).toEqualTypeOf<string[]>()
    expectTypeOf(args).toEqualTypeOf<unknown[]>()
    request.headers.cookie = incoming.get('cookie')
    request.headers = new Headers()
    request.signal = signal
    request.credentials = 'include'
  },
  onError: (error) => expectTypeOf(error).toEqualTypeOf<FetcherError>(),
})
const small = mini.createFactory({
  onRequest: async (request) => (request.headers.a = 'b'),
  onError: (error) => expectTypeOf(error).toEqualTypeOf<FetcherError>(),
})

// The hooks get an endpoint's own arguments, and change nothing of its type.
expectTypeOf(
  shared<[id: number], string>({
    onRequest: (_, [id]) => id.toFixed(),
    onError: (_, [id]) => id.toFixed(),
  }),
).toEqualTypeOf<Fetcher<[id: number], string>>()
small<{ args: ['a', number]; response: 1 }>({ onError: (_, [, id]) => id.toFixed() })
expectTypeOf(
  full.createFetcher({
    onRequest: (request) => void request.url,
    buildURI: (_, [id]: [number]) => `${id}`,
    onError: (error, [id]) => id.toFixed(),
    responseType: 'text',
  }),
).toEqualTypeOf<Fetcher<[number], string>>()
const log = (error: FetcherError, args: readonly unknown[]) => [error, args]
expectTypeOf(full.createFetcher({ onError: log })).toEqualTypeOf<Fetcher<[], unknown>>()
full.createRestFetcher({
  onRequest: (_, args) => void expectTypeOf(args).toEqualTypeOf<RestArgs>(),
})
full.createSchemaFetcher({}, { onError: ({ status }, [route]) => route.trim() + status })

// Only what has a shared onRequest can skip it.
shared<[]>({ onRequest: false, onError: false })
shared({ onRequest: false, onError: false })
small.extend({ onRequest: false, onError: false })<[]>({ onError: false })
// error at `onRequest`: is not assignable
full.createFetcher<[]>({ onRequest: false })
// error at `onError`: is not assignable
full.createFetcher<[]>({ onError: true })

// error: is not assignable
full.createFetcher<[]>({ onRequest: (request) => ({ ...request, url: '/' }) })
// error: is not assignable
full.createFactory({ onRequest: async (request) => ({ ...request, url: '/' }) })
// error: is not assignable
small<[]>({ onRequest: (request) => request })
// error at `onError`: is not assignable
shared<[]>().with({ onError: log })
// error at `onError`: is not assignable
small<[]>().with({ onError: true })
// error at `onRequest`: does not exist
mini.createFetcher<[]>({ onRequest() {} })

// A header may be null, wherever headers are given.
const headers = { cookie: incoming.get('cookie') }
full.createFetcher({ request: { headers } }).with({ headers: [['a', null]] })
mini.createFetcher({
  request: { headers },
  buildURI: (request) => ((request.headers = headers), ''),
})
small.extend({ request: { headers } })().with({ headers })
full.applyDefaults(fetch, () => ({ headers }))
const api = full.createRestFetcher<{
  'GET /a': object
  'GET /b': { headers: { cookie?: string; key: string } }
}>()
api('GET /a', { headers })
api('GET /b', { headers: { ...headers, key: 'k' } })
// error: 'null' is not assignable
api('GET /b', { headers: { key: incoming.get('key') } })

// A copy or a route's call can go without onError.
expectTypeOf(shared<[], 1>().with({ onError: false })).toEqualTypeOf<Fetcher<[], 1>>()
small<[]>().with({ onError: false }).with({ onError: undefined })
api('GET /a', { onError: false })
// error at `onError`: is not assignable
api('GET /a', { onError: log })

// A call's options are also those of a fetcher, though their onError may be false.
const quiet: full.CallOptions = { onError: false, timeout: 1 }
const buildURI = (_: unknown, [id]: [id: number]) => `${id}`
expectTypeOf(full.createRestFetcher(quiet)).toEqualTypeOf(full.createRestFetcher())
expectTypeOf(full.createFetcher({ ...quiet, buildURI })).toEqualTypeOf<
  Fetcher<[id: number], unknown>
>()
expectTypeOf(full.createFetcher<[], 1>(quiet)).toEqualTypeOf<Fetcher<[], 1>>()
full.createFetcher<{ args: [number]; response: 1 }>({ ...quiet, buildURI, errorHandler: false })
full.createRestFetcher({ ...quiet, errorHandler: false })
full.createSchemaFetcher({}, quiet)
full.createFactory(quiet)({ ...quiet, buildURI })
mini.createFactory(quiet)({ ...quiet, buildURI })
mini.createFetcher({ ...quiet, buildURI })

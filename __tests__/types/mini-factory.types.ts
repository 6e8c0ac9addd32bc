import { expectTypeOf } from 'expect-type'
import * as full from 'thunkfetch'
import {
  createFactory,
  createFetcher,
  isFetcherError,
  uri,
  withAuth,
  withRetry,
} from 'thunkfetch/mini'

interface User {
  name: string
}
type Api =
  | { args: ['user', { id: number }]; response: User; errors: { 404: 'gone' } }
  | { args: ['users']; response: User[] }

const send = withRetry((url, init) => fetch(url, init), { maxDelay: 3000 })
const open = createFactory({
  fetch: send,
  timeout: 1,
  filterResponse: (body: { data: number }) => body.data,
})
const endpoint = open.extend({ fetch: withAuth(send, { token: () => 't', refresh: open() }) })

const fetchUser = endpoint<[id: number], User>({
  buildURI: (_, [id]) => uri`users/${id}`,
  buildGet: (request, [id]) => ({ id: id.toFixed(), by: request.method }),
  buildBody: (request, [id]) => ({ id: id.toFixed() }),
})
expectTypeOf(await fetchUser.with({ timeout: 5, signal: null })(1)).toEqualTypeOf<User>()
expectTypeOf(await endpoint<[], User>({ errorHandler: false })()).toEqualTypeOf<User | null>()
expectTypeOf(await endpoint()()).toBeNumber()
expectTypeOf(await endpoint({ filterResponse: false })()).toBeUnknown()
expectTypeOf(await endpoint<[], User>({ filterResponse: false })()).toEqualTypeOf<User>()
expectTypeOf(
  await endpoint({ buildGet: (_, [id]: [number]) => ({ id }), responseType: 'text' })(1),
).toBeString()
expectTypeOf(await endpoint.extend({ responseType: 'blob' })()()).toEqualTypeOf<Blob>()
const result = await endpoint<Api>({ buildGet: (_, [, query]) => query }).safe('user', { id: 1 })
if (!result.ok && result.status === 404) expectTypeOf(result.data).toEqualTypeOf<'gone'>()
expectTypeOf(isFetcherError).toEqualTypeOf(full.isFetcherError)

// error: is not assignable
endpoint<[]>({ buildGet: () => ({ filter: { age: 3 } }) })
// error: is not assignable
endpoint<[]>({ buildBody: () => new ReadableStream() })
// error: is not assignable
endpoint({ responseType: (response: Response) => response.json() })
// error: is not assignable
createFactory({ responseType: (response: Response) => response.json() })

// The wrappers serve fetchers, of either entry, and take any fetch.
createFetcher({ fetch: withRetry(fetch) })
full.createFetcher({ fetch: withAuth(full.xhrFetch(), { token: () => 't' }) })
createFactory({ fetch: (url, init) => send(url, init) })
send('/', { method: 'GET', headers: {} })
// error: 'Request' is not assignable to parameter of type 'string'
send(new Request('/'), { method: 'GET', headers: {} })
// error: is not assignable
send('/', { method: 'GET', headers: new Headers() })
// error: is not assignable
send('/', {})
// error at `readBody`: does not exist
withRetry(fetch, { readBody: true })
withAuth(fetch, { token: () => 't', origin: 'https://a.test' })

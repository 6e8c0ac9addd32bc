import type { paths } from '@octokit/openapi-types'
import { expectTypeOf } from 'expect-type'
import { createFetcher, createRestFetcher, createSchemaFetcher, formatQuery } from 'thunkfetch'
import type { CallInit, DescriptorArgs, FromOpenAPI, RestFetcher } from 'thunkfetch'
import type { RouteCall, RouteInit } from 'thunkfetch'
import { z } from 'zod'

interface User {
  name: string
}
interface Routes {
  'GET /users': { query?: { page?: number }; response: User[] }
  'GET /users/:id': { response: User; errors: { 404: 'gone' } }
  'POST /users': { body: User; headers: { 'X-Tenant': string; 'X-Key': string }; response: User }
  'GET /tagged': { headers: { 'X-Tenant': string; 'X-Tags'?: string[]; 'X-Etag'?: string | null } }
}
const api = createRestFetcher<Routes>()
const params = { id: 1 }

// Generic code forwards a call, and its result stays exact.
const forward = <K extends keyof Routes>(route: K, init: RouteInit<Routes, K>) => api(route, init)
expectTypeOf(await forward('GET /users/:id', { params })).toEqualTypeOf<User>()
const forwardSafe = <K extends keyof Routes>(route: K, init: RouteInit<Routes, K>) =>
  api.safe(route, { ...init, timeout: 1 })
const result = await forwardSafe('GET /users/:id', { params })
if (!result.ok && result.status === 404) expectTypeOf(result.data).toEqualTypeOf<'gone'>()
const forwardAny = <R, K extends keyof R>(to: RestFetcher<R>, route: K, init: RouteInit<R, K>) =>
  to(route, init)
expectTypeOf(await forwardAny(api, 'GET /users', {})).toEqualTypeOf<User[]>()
const logged: RouteCall<Routes> = (route, ...init) => api(route, ...init)
expectTypeOf(await logged('GET /users')).toEqualTypeOf<User[]>()
declare const either: 'GET /users' | 'GET /users/:id'
expectTypeOf(await api(either, { params })).toEqualTypeOf<User | User[]>()

type GitHub = FromOpenAPI<paths>
const github = createRestFetcher<GitHub>()
const toGitHub = <K extends keyof GitHub>(route: K, init: RouteInit<GitHub, K>) =>
  github(route, init)
expectTypeOf(await toGitHub('GET /zen', {})).toBeString()

type Api = { args: ['me']; response: User } | { args: ['all', { page: number }]; response: User[] }
const described = createFetcher<Api>()
const relayed = <const A extends Api['args']>(...args: DescriptorArgs<Api, A>) =>
  described<A>(...args)
// error at `pgae`: 'pgae' does not exist
relayed('all', { page: 1, pgae: 2 })
expectTypeOf(await relayed('me')).toEqualTypeOf<User>()
expectTypeOf(await relayed('all', { page: 1 })).toEqualTypeOf<User[]>()

// Headers.
const preset = createRestFetcher<Routes, 'x-tenant'>()
declare const maybe: string | null
preset('GET /tagged')
preset('GET /tagged', { headers: { 'X-Tenant': 'b', 'X-Tags': ['a'], 'X-Etag': maybe } })
preset('POST /users', { body: { name: 'a' }, headers: { 'X-Key': 'k' } })
api('GET /users', { headers: { a: maybe, b: ['c'] } })
// error: Expected 2 arguments, but got 1
api('GET /tagged')
// error at `headers`: Property ''X-Key'' is missing
preset('POST /users', { body: { name: 'a' }, headers: {} })

// A query that is encoded already.
api('GET /users', { query: formatQuery({ page: [1] }, { list: 'comma' }) })
api('GET /users', { query: new URLSearchParams() })
const forwardEncoded = <K extends keyof Routes>(route: K, init: CallInit<Routes, K>) =>
  api(route, init)
expectTypeOf(await forwardEncoded('GET /users', { query: 'page=1' })).toEqualTypeOf<User[]>()
// error at `size`: 'size' does not exist
api('GET /users', { query: { page: 1, size: 2 } })
// error at `query`: is not assignable to type 'undefined'
api('GET /users/:id', { params, query: 'a' })
// error at `list`: '"commas"' is not assignable
formatQuery({}, { list: 'commas' })

createRestFetcher<Routes>({ encode: (route, init) => ({ ...init, query: `from=${route}` }) })

// error: Property 'body' is missing
github('POST /repos/{owner}/{repo}/issues', { params: { owner: 'a', repo: 'b' } })

// Routes from schemas.
const schemas = {
  'POST /teams/:team/users/:id': {
    params: z.object({ id: z.number() }),
    query: z.object({ dry: z.boolean().optional() }),
    body: z.object({ born: z.date().transform(String) }),
    response: z.object({ at: z.string().transform((text) => new Date(text)) }),
    errors: { 422: z.string().transform(Number) },
  },
  'GET /ping': {},
}
const checked = createSchemaFetcher(schemas, { base: '/' })
const route = 'POST /teams/:team/users/:id'
const init = { params: { team: 'a', id: 1 }, body: { born: new Date() } }
expectTypeOf(await checked(route, init)).toEqualTypeOf<{ at: Date }>()
expectTypeOf(await checked('GET /ping')).toBeUnknown()
expectTypeOf(
  await createSchemaFetcher(schemas, { errorHandler: false })(route, init),
).toEqualTypeOf<{
  at: Date
} | null>()
const refused = await checked.safe(route, init)
if (!refused.ok && refused.status === 422) expectTypeOf(refused.data).toBeNumber()
// error at `born`: 'string' is not assignable to type 'Date'
checked(route, { ...init, body: { born: '2000' } })
// error at `query`: has no properties in common
checked(route, { ...init, query: 'dry=1' })
// error at `respones`: is not assignable to type 'never'
createSchemaFetcher({ 'GET /a': { body: z.string(), respones: z.string() } })

import { expectTypeOf } from 'expect-type'
import { createRestFetcher, createSchemaFetcher, type FetcherError } from 'thunkfetch'

interface User {
  name: string
}
interface Problem {
  title: string
}
interface Invalid {
  field: string
}
interface Routes {
  'GET /users': { query?: { page?: number; tags?: readonly string[] }; response: User[] }
  'GET /users/:id': { response: User; errors: { 404: Problem } }
  'GET /search': { query: { text: string }; response: User[] }
  'POST /users': { body: User; response: User; errors: { 422: Invalid } }
  'PUT /teams/:team/users/:id': { params: { id: number }; response: undefined }
  'GET /any': { response: User; errors: { default: Invalid } }
  'GET /ranges': { errors: { 404: 'exact'; '4XX': 'range'; default: 'rest' } }
}
const api = createRestFetcher<Routes>({ base: '/' })
declare const signal: AbortSignal
declare const user: User

expectTypeOf(await api('GET /users')).toEqualTypeOf<User[]>()
expectTypeOf(await api('GET /users', { query: { tags: ['a'] as const } })).toEqualTypeOf<User[]>()
expectTypeOf(await api('GET /users/:id', { params: { id: 1 }, signal })).toEqualTypeOf<User>()
expectTypeOf(await api('POST /users', { body: user, headers: { a: '1' } })).toEqualTypeOf<User>()
expectTypeOf(await api('GET /ranges')).toBeUnknown()
expectTypeOf(await api('GET /users', { responseType: 'blob' })).toEqualTypeOf<Blob>()
expectTypeOf(
  await api('GET /users', { responseType: (reply) => reply.ok }),
).toEqualTypeOf<boolean>()
const quiet = createRestFetcher<Routes>({ errorHandler: false })
expectTypeOf(await quiet('GET /users')).toEqualTypeOf<User[] | null>()

// error at `'GET /userz'`: Argument of type '"GET /userz"' is not assignable to parameter of type 'keyof Routes'.
api('GET /userz')
// error at `'DELETE /users/:id'`: is not assignable to parameter of type 'keyof Routes'.
api('DELETE /users/:id', { params: { id: 1 } })
// error: Expected 2 arguments, but got 1.
api('GET /users/:id')
// error at `params`: Property 'id' is missing in type '{}'
api('GET /users/:id', { params: {} })
// error at `other`: 'other' does not exist in type '{ id: PathValue; }'.
api('GET /users/:id', { params: { id: 1, other: 2 } })
// error at `params`: is not assignable to type 'undefined'.
api('GET /users', { params: { id: 1 } })
// error at `id`: Type 'string' is not assignable to type 'number'.
api('PUT /teams/:team/users/:id', { params: { team: 'a', id: '1' } })
// error at `pgae`: 'pgae' does not exist in type
api('GET /users', { query: { pgae: 1 } })
// error: Property 'query' is missing
api('GET /search', {})
// error at `name`: Type 'number' is not assignable to type 'string'.
api('POST /users', { body: { name: 1 } })
// error at `body`: is not assignable to type 'undefined'.
api('GET /users', { body: user })
// error at `singal`: Did you mean to write 'signal'?
api('GET /users', { singal: signal })
// error: 'buildURI' does not exist in type
createRestFetcher<Routes>({ buildURI: () => '' })

const result = await quiet.safe('POST /users', { body: user })
if (result.ok) expectTypeOf(result.data).toEqualTypeOf<User>()
else if (result.status === 422) {
  expectTypeOf(result.data).toEqualTypeOf<Invalid>()
  expectTypeOf(result.error).toEqualTypeOf<FetcherError>()
} else if (result.status === 500 || result.status === undefined) {
  expectTypeOf(result.data).toBeUnknown()
  expectTypeOf(result.error).toBeUnknown()
}

const ranged = await api.safe('GET /ranges')
if (!ranged.ok) {
  if (ranged.status === 404) expectTypeOf(ranged.data).toEqualTypeOf<'exact'>()
  if (ranged.status === 409) expectTypeOf(ranged.data).toEqualTypeOf<'range'>()
  if (ranged.status === 503) expectTypeOf(ranged.data).toEqualTypeOf<'rest'>()
  if (ranged.status === undefined) expectTypeOf(ranged.data).toBeUnknown()
}

const any = await api.safe('GET /any')
if (!any.ok && any.status !== undefined) expectTypeOf(any.data).toEqualTypeOf<Invalid>()
if (!any.ok && any.status === 200) expectTypeOf(any.data).toEqualTypeOf<Invalid>()
if (!any.ok && any.status === undefined) expectTypeOf(any.data).toBeUnknown()

// A filter may say which envelope it expects, and the routes keep their results.
const opened = createRestFetcher<Routes>({ filterResponse: (body: { data: unknown }) => body.data })
expectTypeOf(await opened('GET /users')).toEqualTypeOf<User[]>()
const openedOrNull = createRestFetcher<Routes>({
  filterResponse: async (body: { data: unknown }, [route], { ok }) => ok && route && body.data,
  errorHandler: false,
})
expectTypeOf(await openedOrNull('GET /users')).toEqualTypeOf<User[] | null>()
createSchemaFetcher({}, { filterResponse: (body: { data: unknown }) => body.data })
createRestFetcher<Routes>({ filterResponse: (body) => expectTypeOf(body).toBeUnknown() })
// error: No overload matches
createRestFetcher<Routes>({ filterResponse: (body: unknown, route: string) => [body, route] })

const untyped = createRestFetcher()
expectTypeOf(
  await untyped('PURGE /a/:id', { params: { id: 1 }, query: 'a', body: 1 }),
).toBeUnknown()
expectTypeOf((await untyped.safe('GET /a')).data).toBeUnknown()
// error: Expected 2 arguments, but got 1.
untyped('GET /a/{id}')
// error at `'/a'`: is not assignable to parameter of type
untyped('/a')

import {
  createFetcher,
  createRestFetcher,
  paginate,
  sse,
  uri,
  withRetry,
  withTimeout,
  type FromOpenAPI,
  type ServerSentEvent,
} from 'thunkfetch'
import { createFactory, createFetcher as createMini, withAuth } from 'thunkfetch/mini'
import { createEncoder, form, query } from 'thunkfetch/openapi'
import { makeService } from 'thunkfetch/service'

type Same<TFirst, TSecond> =
  (<T>() => T extends TFirst ? 1 : 2) extends <T>() => T extends TSecond ? 1 : 2 ? true : false
declare const expectType: <TExpected>() => <TActual>(
  value: TActual,
  ...mismatch: Same<TActual, TExpected> extends true ? [] : [never]
) => void

interface User {
  name: string
}
type Api =
  { args: ['user', { id: number }]; response: User } | { args: ['users']; response: User[] }
interface Paths {
  '/users/{id}': {
    get: {
      parameters: { path: { id: number } }
      responses: {
        200: { content: { 'application/json': User } }
        404: { content: { 'application/json': string } }
      }
    }
  }
}

export async function use(signal: AbortSignal | undefined): Promise<void> {
  const fetchUser = createFetcher<[id: number], User>({
    buildURI: (request, [id]) => uri`users/${id}`,
    errorHandler: false,
    fetch: withRetry(withTimeout(fetch, 5000)),
  })
  expectType<User | null>()(await fetchUser.with({ signal, headers: new Headers() })(1))
  // @ts-expect-error: not a number
  await fetchUser('1')

  const api = createFetcher<Api>()
  expectType<User>()(await api('user', { id: 1 }))
  expectType<User[]>()(await api('users'))
  // @ts-expect-error: a mistyped key
  await api('user', { id: 1, pgae: 2 })

  const rest = createRestFetcher<FromOpenAPI<Paths>>()
  const result = await rest.safe('GET /users/{id}', { params: { id: 1 }, signal })
  if (result.ok) expectType<User>()(result.data)
  else if (result.status === 404) expectType<string>()(result.data)
  expectType<Blob>()(await rest('GET /users/{id}', { params: { id: 1 }, responseType: 'blob' }))
  // @ts-expect-error: the params are missing
  await rest('GET /users/{id}')

  const paged = createRestFetcher<{
    'GET /a': { response: User[] }
    'GET /b': { response: { rows: User[] } }
  }>()
  for await (const user of await paged('GET /a', { responseType: paginate() }))
    expectType<User>()(user)
  expectType<AsyncIterableIterator<User>>()(
    await paged('GET /b', { responseType: paginate({ items: (page) => page.rows }) }),
  )

  for await (const event of await createFetcher({ responseType: sse() })()) {
    expectType<ServerSentEvent>()(event)
  }

  expectType<User>()(await createMini<[], User>({ buildGet: () => ({ a: [1] }) })())
  const endpoint = createFactory({ fetch: withAuth(fetch, { token: () => 't' }), timeout: 1 })
  const whole = endpoint<[id: number], User>({
    buildGet: (_, [id]) => ({ id }),
    filterResponse: false,
  })
  expectType<User>()(await whole.with({ signal })(1))
  // @ts-expect-error: the first parameter is the request
  createMini<[User]>({ buildBody: (user) => user })
  createRestFetcher({ encode: createEncoder({ query: query(form) }) })

  const response = await makeService('/').get('/users/:id', { params: { id: 1 } })
  expectType<User>()(await response.json<User>())
}

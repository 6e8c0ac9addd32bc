import { expectTypeOf } from 'expect-type'
import { createFetcher } from 'thunkfetch/mini'

interface User {
  name: string
}
interface Filter {
  page?: number
  tags: readonly string[]
}
type Api =
  { args: ['user', { id: number }]; response: User } | { args: ['users']; response: User[] }

const fetchUser = createFetcher<[id: number], User>({ buildURI: (_, [id]) => `users/${id}` })
expectTypeOf(await fetchUser(1)).toEqualTypeOf<User>()
expectTypeOf(await createFetcher<[], User>({ errorHandler: false })()).toEqualTypeOf<User | null>()
expectTypeOf(await createFetcher<Api>()('users')).toEqualTypeOf<User[]>()
expectTypeOf(await createFetcher<Api>({ errorHandler: false })('users')).toEqualTypeOf<
  User[] | null
>()
expectTypeOf(
  await createFetcher<[], User, { user: User }>({ filterResponse: ({ user }) => user })(),
).toEqualTypeOf<User>()
expectTypeOf(
  await createFetcher({
    buildURI: (_, [name]: [string]) => name,
    responseType: 'text',
    filterResponse: (text) => text.length,
  })('a'),
).toBeNumber()
createFetcher({ buildURI: (_, args) => `${args[0]}` })(1)

createFetcher<[Filter]>({
  buildGet: (_, [filter]) => ({ ...filter }),
  buildBody: (_, [filter]) => filter,
})
createFetcher<[]>({ buildGet: () => new URLSearchParams(), buildBody: async () => ({ a: [1] }) })
createFetcher<[]>({ buildGet: () => [['a', 1]], buildBody: () => new FormData() })

// error at `'1'`: 'string' is not assignable to parameter of type 'number'
fetchUser('1')
// error at `with`: Property 'with' does not exist
fetchUser.with({})
// error at `safe`: Property 'safe' does not exist
createFetcher<Api>().safe('users')
// error at `timeout`: 'timeout' does not exist
createFetcher<[]>({ timeout: 1 })
// error: is not assignable
createFetcher<[]>({ buildGet: () => ({ filter: { age: 3 } }) })
// error: is not assignable
createFetcher<[]>({ buildGet: () => ({ since: new Date() }) })
// error: is not assignable
createFetcher<[]>({ buildBody: () => new ReadableStream() })
// error at `responseType`: is not assignable
createFetcher<[]>({ responseType: (response: Response) => response.json() })

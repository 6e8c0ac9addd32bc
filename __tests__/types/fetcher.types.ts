import { expectTypeOf } from 'expect-type'
import { createFetcher, isFetcherError, uri } from 'thunkfetch'
import type { Fetcher, FetcherErrorKind, FetcherOptions, SharedOptions } from 'thunkfetch'

interface User {
  name: string
}

// Arguments and a response.
const fetchUser = createFetcher<[id: number], User>({ buildURI: (_, [id]) => uri`users/${id}` })
expectTypeOf(fetchUser(1)).toEqualTypeOf<Promise<User>>()
expectTypeOf(fetchUser.with({ signal: undefined, next: {} })).toEqualTypeOf(fetchUser)
expectTypeOf(createFetcher<[]>()()).toEqualTypeOf<Promise<unknown>>()
// error at `'12'`: 'string' is not assignable to parameter of type 'number'
fetchUser('12')
// error: Expected 1 arguments, but got 0
fetchUser()
// error at `singal`: Did you mean to write 'signal'?
fetchUser.with({ singal: null })
// error at `bse`: Did you mean to write 'base'?
createFetcher<[], User>({ bse: '/' })
// error: '"xml"' is not assignable
createFetcher<[], User>({ responseType: 'xml' })
// error: 'undefined' is not assignable to parameter of type 'PathValue'
void uri`users/${undefined}`

// A union of tuples narrows inside builders.
createFetcher<['one', number] | ['all'], User>({
  buildURI: (request, args) => {
    if (args[0] === 'one') expectTypeOf(args[1]).toEqualTypeOf<number>()
    request.headers = new Headers()
    request.headers.accept = 'text/plain'
    request.headers = { ...request.headers, accept: undefined }
    return args[0]
  },
})

// An envelope.
const unwrapped = createFetcher<[], User, { user: User }>({ filterResponse: ({ user }) => user })
expectTypeOf(unwrapped()).toEqualTypeOf<Promise<User>>()
// error: '{ user: User; }' is not assignable to type 'Awaitable<User>'
createFetcher<[], User, { user: User }>({ filterResponse: (envelope) => envelope })

// Failures.
expectTypeOf(createFetcher<[], User>({ errorHandler: false })()).toEqualTypeOf<
  Promise<User | null>
>()
const handled = createFetcher<[id: number], User>({
  errorHandler: (error, args, resolve) => {
    expectTypeOf(error).toBeUnknown()
    expectTypeOf(args).toEqualTypeOf<[id: number]>()
    if (isFetcherError(error)) {
      expectTypeOf(error.kind).toEqualTypeOf<FetcherErrorKind>()
      expectTypeOf(error.data).toBeUnknown()
    }
    // error: 'null' is not assignable
    resolve(null)
  },
})
expectTypeOf(handled(1)).toEqualTypeOf<Promise<User>>()

// No type arguments.
expectTypeOf(createFetcher()).toEqualTypeOf<Fetcher<[], unknown>>()
expectTypeOf(createFetcher({ responseType: 'text' })).toEqualTypeOf<Fetcher<[], string>>()
expectTypeOf(createFetcher({ responseType: 'dom' })).toEqualTypeOf<Fetcher<[], DocumentFragment>>()
expectTypeOf(
  createFetcher({ responseType: async (response) => response.status, errorHandler: false }),
).toEqualTypeOf<Fetcher<[], number | null>>()
expectTypeOf(
  createFetcher({
    responseType: 'blob',
    errorHandler: (error, args, resolve) => resolve(new Blob()),
  }),
).toEqualTypeOf<Fetcher<[], Blob>>()
expectTypeOf(
  createFetcher({
    buildURI: (request, [id]: [number]) => uri`users/${id}`,
    buildGet: (request, [id]) => ({ digits: id.toFixed() }),
    responseType: 'text',
    filterResponse: async (text, [id]) => text.length > id,
  }),
).toEqualTypeOf<Fetcher<[number], boolean>>()
createFetcher({ filterResponse: (data) => expectTypeOf(data).toBeUnknown() })

// Interfaces and readonly arrays are fine as a query and as a body.
interface Filter {
  tags: readonly string[]
  owner: User
}
createFetcher<[Filter]>({ buildGet: (_, [filter]) => filter, buildBody: (_, [filter]) => filter })
createFetcher<[readonly (readonly [string, number])[]]>({
  buildGet: (_, [entries]) => entries,
  buildBody: (_, [entries]) => entries,
})
// error: 'number' is not assignable
createFetcher<[]>({ buildGet: () => 1 })

// Options can be shared, and fetchers made in generic code.
const shared: SharedOptions = { base: '/', request: { next: { revalidate: 1 }, cache: 'no-store' } }
expectTypeOf(createFetcher<[], User>({ ...shared })()).toEqualTypeOf<Promise<User>>()
export const callOnce = <TArgs extends unknown[], TResponse>(
  options: FetcherOptions<TArgs, TResponse>,
  ...args: TArgs
): Promise<TResponse> => createFetcher<TArgs, TResponse>(options)(...args)

// A platform's own key is refused, until RequestInit is told about it.
declare global {
  interface RequestInit {
    lane?: 'slow' | 'fast'
  }
}
createFetcher({ request: { lane: 'fast' } }).with({ lane: 'slow' })
// error at `road`: does not exist
createFetcher().with({ road: 'slow' })

import { expectTypeOf } from 'expect-type'
import { createClient, createFactory, paginate, type SafeResult } from 'thunkfetch'
import * as mini from 'thunkfetch/mini'

interface Book {
  title: string
}
interface Filter {
  page?: number
}
declare const [draft, filter, signal]: [Book, Filter, AbortSignal]
const api = createClient(createFactory({ filterResponse: ({ data }: { data: unknown }) => data }))

expectTypeOf(await api.get('books')).toBeUnknown()
expectTypeOf(await api.get<Book[]>('books', { query: filter, signal, timeout: 1 })).toEqualTypeOf<
  Book[]
>()
expectTypeOf(await api.post<Book>('books', draft)).toEqualTypeOf<Book>()
expectTypeOf(await api.put<Book, Book>('books', draft, { onError: false })).toEqualTypeOf<Book>()
expectTypeOf(await api.patch('books', null, { query: 'a=1' })).toBeUnknown()
expectTypeOf(await api.delete<void, number[]>('books', { body: [1] })).toBeVoid()
expectTypeOf(await api.head.safe('books')).toEqualTypeOf<SafeResult<unknown, unknown>>()
expectTypeOf(await api.post.safe<Book>('books')).toEqualTypeOf<SafeResult<Book, unknown>>()

expectTypeOf(await api.get('a', { responseType: 'text' })).toBeString()
expectTypeOf(await api.get<Blob>('a', { responseType: 'blob' })).toEqualTypeOf<Blob>()
expectTypeOf(await api.post<unknown, Book>('a', draft, { responseType: 'text' })).toBeString()
expectTypeOf(await api.post('a', undefined, { responseType: 'blob' })).toEqualTypeOf<Blob>()
expectTypeOf(await api.get.safe('a', { responseType: 'text' })).toEqualTypeOf<
  SafeResult<string, unknown>
>()
expectTypeOf(await api.get('a', { responseType: paginate<Book>() })).toEqualTypeOf<
  AsyncIterableIterator<Book>
>()
// A body is no init, whatever keys it has.
expectTypeOf(await api.post('a', { responseType: 'text', data: 1, params: 2 })).toBeUnknown()

const { get } = createClient(createFactory({ errorHandler: false }))
expectTypeOf(await get<Book>('a')).toEqualTypeOf<Book | null>()
expectTypeOf(await get('a', { responseType: 'text' })).toEqualTypeOf<string | null>()
expectTypeOf(await get.safe<Book>('a')).toEqualTypeOf<SafeResult<Book, unknown>>()
export const load = <TValue>(path: string): Promise<TValue> => api.get<TValue>(path)

// error: Type 'unknown' is not assignable to type 'Book'
export const unnamed: Book = await api.get('books')
// error at `params`: is not assignable
api.get('books', { params: { page: 2 } })
// error at `data`: is not assignable
api.delete('books', { data: [1] })
const config = { params: { page: 2 }, signal }
// error: Types of property 'params' are incompatible
api.post('books', draft, config)
// error at `method`: does not exist
api.get('books', { method: 'POST' })
// error at `body`: does not exist
api.get('books', { body: 'a' })
// error at `titel`: Did you mean to write 'title'?
api.post<Book, Book>('books', { titel: 'a' })

const small = mini.createClient(mini.createFactory({ errorHandler: false }))
expectTypeOf(await small.get<Book>('a', { query: { tags: ['a'] } })).toEqualTypeOf<Book | null>()
expectTypeOf(
  await createClient(mini.createFactory()).get('a', { responseType: 'text' }),
).toBeString()
mini.createClient(createFactory()).get('a', { query: { a: { b: 1 } } })
// error at `b`: does not exist
small.get('a', { query: { a: { b: 1 } } })
// error at `responseType`: is not assignable
small.get('a', { responseType: paginate() })

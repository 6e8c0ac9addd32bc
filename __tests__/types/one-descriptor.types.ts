// An endpoint has one descriptor in order to list its errors. Others infer from it as from the short form.
import { MutationObserver, QueryClient } from '@tanstack/query-core'
import { expectTypeOf } from 'expect-type'
import * as full from 'thunkfetch'
import type { Descriptor, DescriptorArgs, DescriptorFetcher, SafeResult } from 'thunkfetch'
import * as mini from 'thunkfetch/mini'

interface Draft {
  title: string
}
type Add = { args: [draft: Draft]; response: number; errors: { 422: string } }
const client = new QueryClient()
const addBook = full.createFactory()<Add>()

const plain = new MutationObserver(client, { mutationFn: addBook })
expectTypeOf(plain.mutate).parameter(0).toEqualTypeOf<Draft>()
expectTypeOf(await plain.mutate({ title: 'a' })).toBeNumber()
const safe = new MutationObserver(client, { mutationFn: addBook.with({}).safe })
expectTypeOf(await safe.mutate({ title: 'a' })).toEqualTypeOf<SafeResult<number, Add['errors']>>()
const small = new MutationObserver(client, { mutationFn: mini.createFactory()<Add>() })
expectTypeOf(await small.mutate({ title: 'a' })).toBeNumber()
const bare = mini.createFetcher<Add>({ errorHandler: false })
const quiet = new MutationObserver(client, { mutationFn: bare })
expectTypeOf(await quiet.mutate({ title: 'a' })).toEqualTypeOf<number | null>()

// error at `titel`: Did you mean to write 'title'?
addBook({ titel: 'a' })
// error at `title`: Type 'number' is not assignable to type 'string'.
addBook.safe({ title: 1 })

// It is still a DescriptorFetcher, for generic code too.
export const named: DescriptorFetcher<Add> = addBook
export const same: typeof addBook = named
export const relayed = <const A extends Add['args']>(...args: DescriptorArgs<Add, A>) =>
  addBook<A>(...args)
export const make = <TApi extends Descriptor>(): DescriptorFetcher<TApi> =>
  full.createFetcher<TApi>()
const wrap = <A extends unknown[], R>(call: (...args: A) => R) => call
expectTypeOf(await wrap(addBook)({ title: 'a' })).toBeNumber()

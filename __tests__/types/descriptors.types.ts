import { expectTypeOf } from 'expect-type'
import { createFetcher } from 'thunkfetch'

interface User {
  name: string
}
interface Post {
  title: string
}
type Api =
  | { args: ['user', { id: number }]; response: User }
  | { args: [`user/${number}`]; response: User }
  | { args: ['posts', { page?: number; tags?: string[] }?]; response: Post[] }

const api = createFetcher<Api>({
  buildURI: (request, [path]) => path,
  buildGet: (request, args) => (args[0] === 'user' ? { id: args[1].id } : args[1]),
})
declare const id: number
expectTypeOf(await api('user/14')).toEqualTypeOf<User>()
expectTypeOf(await api(`user/${id}`)).toEqualTypeOf<User>()
expectTypeOf(await api('user', { id })).toEqualTypeOf<User>()
expectTypeOf(await api('posts')).toEqualTypeOf<Post[]>()
expectTypeOf(await api.with({})('posts', { tags: ['a'] })).toEqualTypeOf<Post[]>()
expectTypeOf(await createFetcher<Api>({ errorHandler: false })('posts')).toEqualTypeOf<
  Post[] | null
>()

// error at `'usr'`: '"usr"' is not assignable to parameter of type
api('usr', { id: 1 })
// error at `'user/'`: `user/${number}`
api('user/')
// error at `'user/abc'`: `user/${number}`
api('user/abc')
// error at `pgae`: 'pgae' does not exist in type
api('posts', { page: 1, pgae: 2 })
// error at `id`: 'string' is not assignable to type 'number'
api('user', { id: '1' })
// error: Expected 2 arguments, but got 1
api('user')

const loose = createFetcher<Api['args'], Api['response']>()
expectTypeOf(await loose('posts')).toEqualTypeOf<User | Post[]>()
// error: '"usr"' is not assignable
loose('usr', { id: 1 })
// error: '"user/"' is not assignable
loose('user/')
// error: '"user/abc"' is not assignable
loose('user/abc')
// error: 'pgae' does not exist in type
loose('posts', { page: 1, pgae: 2 })

// Arguments that are themselves unions give the union of their responses.
declare const anyCall: Api['args']
declare const either: 'posts' | 'user/1'
expectTypeOf(await api(...anyCall)).toEqualTypeOf<User | Post[]>()
expectTypeOf(await api(either)).toEqualTypeOf<User | Post[]>()

// Descriptors that share a first argument, and other shapes.
const varied = createFetcher<
  | { args: ['user', { id: number }]; response: 'brief' }
  | { args: ['user', { id: number; full: true }]; response: 'full' }
  | { args: ['user', 'me']; response: 'me' }
  | { args: readonly ['log', unknown]; response: 'logged' }
  | { args: [{ type: 'ping' }]; response: 'pong' }
  | { args: []; response: 'root' }
>()
declare const wider: { id: number; note: string }
expectTypeOf(await varied('user', { id: 1 })).toEqualTypeOf<'brief'>()
expectTypeOf(await varied('user', wider)).toEqualTypeOf<'brief'>()
expectTypeOf(await varied('user', { id: 1, full: true })).toEqualTypeOf<'full'>()
expectTypeOf(await varied('user', 'me')).toEqualTypeOf<'me'>()
expectTypeOf(await varied('log', wider as unknown)).toEqualTypeOf<'logged'>()
expectTypeOf(await varied({ type: 'ping' })).toEqualTypeOf<'pong'>()
expectTypeOf(await varied()).toEqualTypeOf<'root'>()
// error: '["user", "you"]' is not assignable
varied('user', 'you')

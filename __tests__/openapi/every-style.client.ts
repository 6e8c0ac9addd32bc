// command.test.ts compiles this beside the command's module and openapi-typescript's types.
import { expectTypeOf } from 'expect-type'
import { createRestFetcher, type FromOpenAPI, type RouteResponse } from 'thunkfetch'
import type { components, paths, Readable, Writable } from './paths.js'
import { encode } from './api.js'

const api = createRestFetcher<FromOpenAPI<paths>>({ encode })
const [list, point] = [['a'], { x: 1 }]

await api('GET /simple/{list}/{object}/{exploded}', {
  params: { list, object: point, exploded: point },
})
await api('GET /headers', { headers: { 'X-List': list, 'X-Point': point, other: null } })
await api('POST /multipart', { body: { point, meta: { x: null }, photo: new Blob([]) } })
await api('GET /query', { query: { id: 1 } })
expectTypeOf(await api('PUT /bytes', { body: new Blob([]) })).toEqualTypeOf<Blob>()
expectTypeOf(await api('POST /text', { body: 'a' })).toEqualTypeOf<string | undefined>()
expectTypeOf(await api('GET /users')).toEqualTypeOf<Blob | undefined>()

const user = await api('POST /users', { body: { name: 'Ada', password: 'p' } })
expectTypeOf(user.id).toBeNumber()
expectTypeOf(user.friends?.[0]?.id).toEqualTypeOf<number | undefined>()
expectTypeOf(user).not.toHaveProperty('password')
// @ts-expect-error: the server sets the id
await api('POST /users', { body: { id: 1, name: 'Ada', password: 'p' } })
// @ts-expect-error: the password is missing
await api('POST /users', { body: { name: 'Ada' } })

type Shelf = components['schemas']['Shelf']
const draft: Writable<Shelf> = { bare: { x: 1 }, empty: {}, books: [], first: 'a' }
const shelf: Readable<Shelf> = await api('PATCH /json', { body: { shelf: draft } })
expectTypeOf(shelf).toExtend<RouteResponse<FromOpenAPI<paths>, 'PATCH /json'>>()
expectTypeOf((await api('PATCH /json')).bare).toEqualTypeOf<Record<string, unknown>>()
// @ts-expect-error: the bare object is missing
await api('PATCH /json', { body: { shelf: { empty: {}, books: [], first: 'a' } } })

// openapi.test.ts compiles this beside the types that it generates, and then runs it.
import { expectTypeOf } from 'expect-type'
import { createRestFetcher, type FromOpenAPI } from 'thunkfetch'
import type { paths } from './shop.js'

type Item = { name: string }
const shop = createRestFetcher<FromOpenAPI<paths>>({ base: process.env.BASE })
const params = { 'item-id': 7 }
const [query, headers] = [{ currency: 'EUR' }, { 'X-Tenant': 'a' }] as const
const body = { name: 'pen' }
const labelled = (type: string) => ({ 'content-type': type })

const item = await shop('GET /items/{item-id}', { params, query, headers })
expectTypeOf(item).toEqualTypeOf<Item>()

const missing = await shop.safe('GET /items/{item-id}', { params, query, headers })
if (!missing.ok) {
  if (missing.status === 404) expectTypeOf(missing.data).toEqualTypeOf<'gone'>()
  if (missing.status === 403) expectTypeOf(missing.data).toEqualTypeOf<'refused'>()
  if (missing.status === 500) expectTypeOf(missing.data).toEqualTypeOf<'broken'>()
}

const deleted = await shop('DELETE /items/{item-id}', { params })
expectTypeOf(deleted).toBeUndefined()
expectTypeOf(
  await shop('PATCH /items/{item-id}', {
    params,
    body,
    headers: labelled('application/merge-patch+json'),
  }),
).toEqualTypeOf<Item | undefined>()
expectTypeOf(
  await shop('POST /login', { body, headers: labelled('application/x-www-form-urlencoded') }),
).toEqualTypeOf<Item>()
await shop('POST /photos', {
  body: { file: new File(['png'], 'a.png') },
  headers: labelled('multipart/form-data'),
})
console.log(JSON.stringify([item, missing.status, missing.data, typeof deleted]))

export const onlyCompiled = () => [
  expectTypeOf(shop('GET /featured')).resolves.toEqualTypeOf<Item>(),
  expectTypeOf(shop('PUT /featured')).resolves.toEqualTypeOf<Item | undefined>(),
  expectTypeOf(shop('POST /featured')).resolves.toBeUnknown(),
  expectTypeOf(shop('PATCH /featured')).resolves.toEqualTypeOf<Blob>(),
  shop('POST /login'),
  shop('POST /photos', { body: new FormData() }),
  // @ts-expect-error: the path has no such method
  shop('PUT /items/{item-id}', { params }),
  // @ts-expect-error: the query is required
  shop('GET /items/{item-id}', { params, headers }),
  // @ts-expect-error: the header is required
  shop('GET /items/{item-id}', { params, query, headers: {} }),
  // @ts-expect-error: the param is a number
  shop('DELETE /items/{item-id}', { params: { 'item-id': 'a' } }),
  // @ts-expect-error: the body is required
  shop('PATCH /items/{item-id}', { params }),
  // @ts-expect-error: there is no body
  shop('DELETE /items/{item-id}', { params, body }),
  // @ts-expect-error: there is no query
  shop('DELETE /items/{item-id}', { params, query }),
]

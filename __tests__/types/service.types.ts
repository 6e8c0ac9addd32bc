import { expectTypeOf } from 'expect-type'
import { createFetcher } from 'thunkfetch'
import { APIService, makeService, RequestBody, unwrapResult } from 'thunkfetch/service'
import type { ApiResponse } from 'thunkfetch/service'

interface Filter {
  tags: readonly string[]
  page?: number
}
declare const filter: Filter
const service = makeService('/', { fetch })

const response = await service.post('/a', {
  query: filter,
  body: filter,
  headers: { a: undefined },
})
expectTypeOf(response).toExtend<Response>()
await service.get('https://a.test:8080/:name.json', { params: { name: 'a' } })
// error at `params`: Property 'id' is missing
service.get('/a/:id', { params: {} })
// error at `method`: 'method' does not exist in type
service.get('/a', { method: 'POST' })

const builder = new APIService('token').setHeaders([{ key: 'a', value: 'b' }]).setMethod('PUT')
expectTypeOf(builder.request(new RequestBody(filter))).toEqualTypeOf<RequestInit>()
// error: '"SEND"' is not assignable
builder.setMethod('SEND')

declare const envelope: ApiResponse<Filter>
expectTypeOf(unwrapResult(envelope)).toEqualTypeOf<Filter>()
expectTypeOf(unwrapResult<Filter>(await response.json())).toEqualTypeOf<Filter>()
expectTypeOf(await createFetcher({ filterResponse: unwrapResult })()).toBeUnknown()
expectTypeOf(
  await createFetcher({ filterResponse: unwrapResult<Filter> })(),
).toEqualTypeOf<Filter>()
createFetcher<[], Filter, ApiResponse<Filter>>({ filterResponse: unwrapResult })

// Each usage that make-service documents. drop-in.test.ts compiles it as it is, and again with
// only the import changed.
import { expectTypeOf } from 'expect-type'
import * as library from 'make-service'
import type {
  BaseOptions,
  EnhancedRequestInit,
  GetJson,
  GetText,
  HTTPMethod,
  JSONValue,
  PathParams,
  RequestTransformer,
  ResponseTransformer,
  SearchParams,
  ServiceRequestInit,
  StandardSchema,
  TypedResponse,
  TypedResponseJson,
  TypedResponseText,
} from 'make-service'
import { deepCamelKeys, deepKebabKeys } from 'string-ts'
import { z } from 'zod'

const withDeadline = (request: EnhancedRequestInit<string>): EnhancedRequestInit<string> => ({
  ...request,
  headers: new Headers(request.headers),
  query: new URLSearchParams(request.query),
  signal: AbortSignal.timeout(1000),
})
const requestTransformer: RequestTransformer = withDeadline
const responseTransformer: ResponseTransformer = (response) => ({ ...response, statusText: 'a' })
const options: BaseOptions = { requestTransformer, responseTransformer }
library.makeService(new URL('https://a.test'), options)
library.makeService('/', { headers: async () => ({ authorization: 'a' }) })
library.makeService('/', { headers: new Headers() })

const service = library.makeService('/', { headers: { authorization: 'a' } })
const query: SearchParams = [['page', '2']]
const body: JSONValue = { at: new Date(), tags: ['a', null] }
const params: PathParams<'/a/:id/b/:slug'> = { id: 1, slug: 'a' }
const init: ServiceRequestInit<'/a/:id/b/:slug'> = { params, query, body, headers: [['a', 'b']] }
await service.post('/a/:id/b/:slug', init)
await service.put('/a', { body: new FormData(), query: 'a=1' })
await service.patch('/a', { body: deepKebabKeys({ firstName: 'a' }), query: { a: '1' } })
await service.head('/a', { trace: (url, init) => console.log(url + JSON.stringify(init)) })
// @ts-expect-error: the path has no such param
await service.get('/a/:id', { params: { id: 1, other: 2 } })

const method: HTTPMethod = 'DELETE'
await library.makeFetcher('/')('/a', { method, body: 1 })
await library.enhancedFetch(new URL('https://a.test'), { method: 'put', trace: console.log })
const response: TypedResponse = await library.enhancedFetch('/:role', { params: { role: 'a' } })

expectTypeOf(await response.json()).toBeUnknown()
expectTypeOf(await response.json<number[]>()).toEqualTypeOf<number[]>()
expectTypeOf(await response.text()).toEqualTypeOf<string>()
expectTypeOf(await response.text<`${string}@a`>()).toEqualTypeOf<`${string}@a`>()
expectTypeOf(await response.text(z.email())).toEqualTypeOf<string>()
const person = z.object({ 'first-name': z.string() })
expectTypeOf(deepCamelKeys(await response.json(person))).toEqualTypeOf<{ firstName: string }>()
const count: StandardSchema<unknown, number> = person.transform(() => 1).catch(0)
expectTypeOf(await response.json(count)).toBeNumber()

const getJson: GetJson = (original): TypedResponseJson => library.typedResponse(original).json
const getText: GetText = (original): TypedResponseText => library.typedResponse(original).text
library.typedResponse(new Response(), { getJson, getText })
const error = new library.ParseResponseError('a', [{ message: 'a' }])
expectTypeOf(error.issues).toEqualTypeOf<readonly StandardSchema.Issue[]>()

expectTypeOf(library.addQueryToURL(new URL('https://a.test'), { a: '1' })).toEqualTypeOf<URL>()
expectTypeOf(library.addQueryToURL('/a', query)).toExtend<string>()
expectTypeOf(library.makeGetApiURL('/')('a', query)).toExtend<string>()
expectTypeOf(library.replaceURLParams('https://a.test/:id', { id: '1' })).toExtend<string>()
expectTypeOf(library.ensureStringBody({ a: 1 })).toBeString()
expectTypeOf(library.ensureStringBody(new ReadableStream())).toExtend<ReadableStream>()
expectTypeOf(
  library.mergeHeaders(new Headers(), { a: undefined }, [['a', 'b']]),
).toEqualTypeOf<Headers>()
expectTypeOf(library.typeOf([]) === 'array').toBeBoolean()

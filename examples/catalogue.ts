// Every verb, a bearer token and problem details. Run it with: npx tsx examples/catalogue.ts
import { createRestFetcher } from 'thunkfetch'
import { serve } from './serve.js'

interface Product {
  name: string
  price: number
}
interface Problem {
  title: string
}
interface Routes {
  'GET /products': { response: string[] }
  'POST /products': { body: Product; response: { id: string }; errors: { 422: Problem } }
  'GET /products/:id': { response: Product; errors: { 404: Problem } }
  'HEAD /products/:id': { response: undefined }
  'PUT /products/:id': { body: Product; response: Product }
  'PATCH /products/:id': { body: Partial<Product>; response: Product }
  'DELETE /products/:id': { response: undefined }
  'OPTIONS /products': { response: undefined }
}

const products = new Map<string, Product>()
const problem = (status: number, title: string) =>
  Response.json({ title }, { status, headers: { 'content-type': 'application/problem+json' } })

const base = await serve(async (request) => {
  if (request.headers.get('authorization') !== 'Bearer demo') return problem(401, 'Sign in first')
  const { method } = request
  const id = new URL(request.url).pathname.split('/')[2]
  const body = (request.body && (await request.json())) as Product
  if (!id) {
    if (method === 'OPTIONS') return new Response(null, { headers: { allow: 'GET, POST' } })
    if (method === 'GET') return Response.json([...products.keys()])
    if (body.price < 0) return problem(422, 'The price is negative')
    products.set(body.name, body)
    return Response.json({ id: body.name }, { status: 201 })
  }
  const product = products.get(id)
  if (!product) return problem(404, 'No such product')
  if (method === 'DELETE') products.delete(id)
  else products.set(id, { ...product, ...body })
  return method === 'DELETE' ? new Response(null, { status: 204 }) : Response.json(products.get(id))
})

const api = createRestFetcher<Routes>({
  base,
  request: { headers: { authorization: 'Bearer demo' } },
})

const params = await api('POST /products', { body: { name: 'pen', price: 2 } })
console.log('list   ', await api('GET /products'))
console.log('exists ', (await api.safe('HEAD /products/:id', { params })).ok)
console.log('put    ', await api('PUT /products/:id', { params, body: { name: 'ink', price: 3 } }))
console.log('patch  ', await api('PATCH /products/:id', { params, body: { price: 4 } }))
console.log(
  'allow  ',
  await api('OPTIONS /products', { responseType: ({ headers }) => headers.get('allow') }),
)
await api('DELETE /products/:id', { params })

const gone = await api.safe('GET /products/:id', { params })
if (!gone.ok && gone.status === 404) console.log('deleted', gone.data.title)

const refused = await api.safe('POST /products', { body: { name: 'pen', price: -1 } })
if (!refused.ok && refused.status === 422) console.log('refused', refused.data.title)

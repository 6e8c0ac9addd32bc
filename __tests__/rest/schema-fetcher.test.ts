import { type } from 'arktype'
import * as v from 'valibot'
import { z } from 'zod'
import { createRestFetcher, createSchemaFetcher } from '../../src'
import { rejection, sleep } from '../support/async'
import { json, useServer } from '../support/server'

const server = useServer()
const route = 'POST /teams/:team/users/:id'
const schemas = {
  [route]: {
    params: z.object({ id: z.number().int() }),
    query: z.object({ page: z.number().default(1) }),
    body: v.object({ name: v.pipe(v.string(), v.trim()) }),
    response: type({ name: type('string').pipe((name) => name.length) }),
    errors: { 422: z.string().transform(Number), '5XX': z.array(z.string()), default: z.null() },
  },
  'GET /slow': { query: z.any().refine(async () => sleep(100, true)) },
}
const make = (options) => createSchemaFetcher(schemas, { base: server.base, ...options })
const init = { params: { team: 'a', id: 7 }, body: { name: ' Ada ' } }

test("a request goes as its schemas' output, and the result is the response's", async () => {
  server.answer(json({ data: { name: 'Ada' } }))
  const encode = jest.fn((route, checked) => ({ ...checked, headers: { a: '1' } }))
  const api = make({ encode, filterResponse: ({ data }) => data })
  expect(await api(route, init)).toEqual({ name: 3 })
  expect(server.last).toMatchObject({
    url: '/teams/a/users/7?page=1',
    body: '{"name":"Ada"}',
    headers: { a: '1' },
  })
  expect(encode.mock.calls[0][1].query).toEqual({ page: 1 })
})

test.each([
  [{ params: { team: 'a', id: 0.5 } }, 'params.id'],
  [{ query: { page: 'a' } }, 'query.page'],
  [{ body: { name: 1 } }, 'body.name'],
  [{ body: undefined }, 'body'],
])('%j is refused by name, and is not sent', async (change, field) => {
  const errorHandler = (error, args, resolve) => resolve(error)
  const error = await make({ errorHandler })(route, { ...init, ...change })
  expect(error).toMatchObject({
    kind: 'validation',
    response: undefined,
    issues: [expect.anything()],
  })
  expect(error.message).toMatch(`${route}: invalid ${field}: `)
  expect(server.requests).toEqual([])
})

test.each([
  [json({ name: 1 }), 'response.name'],
  [json('a', 503), 'errors.503'],
  [json('a', 404), 'errors.404'],
])('a refused answer has its response, and no status to narrow by', async (handler, field) => {
  server.answer(handler)
  const { status, error } = await make().safe(route, init)
  expect([status, error.kind, error.response.url]).toEqual([
    undefined,
    'validation',
    expect.any(String),
  ])
  expect(error.message).toMatch(`${route}: invalid ${field}: `)
})

test("an error body is its schema's output", async () => {
  server.answer(json('12', 422))
  expect(await make().safe(route, init)).toMatchObject({
    status: 422,
    data: 12,
    error: { kind: 'http', data: 12 },
  })
})

test("a call's own response type skips the schema", async () => {
  expect(await make().with({ timeout: 5000 })(route, { ...init, responseType: 'text' })).toBe(
    '{"ok":true}',
  )
})

test('a timeout covers a slow schema, and an unknown route is refused', async () => {
  expect((await rejection(make({ timeout: 10 })('GET /slow'))).kind).toBe('timeout')
  expect(await rejection(make()('GET /other'))).toEqual(TypeError('route cannot be GET /other'))
  await sleep(150)
  expect(server.requests).toEqual([])
})

test("encode sees the caller's values, and what it throws is the error", async () => {
  const encode = jest.fn((route, { query }) => ({ query: `at=${+query.at}`, responseType: 'text' }))
  const api = createRestFetcher({ base: server.base, encode })
  expect(await api('GET /a', { query: { at: new Date(5) } })).toBe('{"ok":true}')
  expect(server.last.url).toBe('/a?at=5')
  expect((await api.safe('GET /a')).error.name).toBe('TypeError')
  expect(encode).toHaveBeenLastCalledWith('GET /a', {})
})

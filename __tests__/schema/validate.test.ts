import { type } from 'arktype'
import * as v from 'valibot'
import { z } from 'zod'
import { createFetcher, FetcherError, validate } from '../../src'
import { rejection } from '../support/async'
import { json, useServer } from '../support/server'

const server = useServer()
const toLength = (text) => text.length

describe.each([
  ['zod', z.object({ users: z.array(z.object({ name: z.string().transform(toLength) })) })],
  [
    'valibot',
    v.object({ users: v.array(v.object({ name: v.pipe(v.string(), v.transform(toLength)) })) }),
  ],
  ['arktype', type({ users: type({ name: type('string').pipe(toLength) }).array() })],
])('%s', (name, schema) => {
  const [good, bad] = [{ users: [{ name: 'Ada' }] }, { users: [{ name: 'Ada' }, { name: 1 }] }]

  test('as filterResponse, it gives the transformed output or names the bad field', async () => {
    const fetcher = createFetcher({ base: server.base, filterResponse: validate(schema) })
    server.answer(json(good), json(bad))
    expect(await fetcher()).toEqual({ users: [{ name: 3 }] })
    const error = await rejection(fetcher())
    expect(error).toBeInstanceOf(FetcherError)
    expect([error.kind, error.data, error.issues.length]).toEqual(['validation', bad, 1])
    expect(error.message).toBe(`invalid users.1.name: ${error.issues[0].message}`)
  })

  test('inside buildBody, a bad value is never sent', async () => {
    const buildBody = (request, [value]) => validate(schema)(value)
    const fetcher = createFetcher({ base: server.base, buildBody })
    expect(await rejection(fetcher(bad))).toMatchObject({ kind: 'validation' })
    await fetcher(good)
    expect(server.requests.map(({ body }) => body)).toEqual(['{"users":[{"name":3}]}'])
  })

  test('a value that is wrong as a whole has no field to name', async () => {
    expect((await rejection(validate(schema)(null))).message).toMatch(/^invalid value: ./)
  })
})

const isFree = async (name) => name !== 'root'

test.each([
  ['zod', z.string().refine(isFree, 'is taken')],
  ['valibot', v.pipeAsync(v.string(), v.checkAsync(isFree, 'is taken'))],
])('%s may refine asynchronously, in a .then', async (name, schema) => {
  const call = () => createFetcher({ base: server.base })().then(validate(schema))
  server.answer(json('ada'), json('root'))
  expect(await call()).toBe('ada')
  expect((await rejection(call())).message).toBe('invalid value: is taken')
})

import { createRestFetcher } from '../../src'
import { rejection } from '../support/async'
import { cut, json, reply, reset, useServer } from '../support/server'

const server = useServer()
const make = (options) => createRestFetcher({ base: `${server.base}/v1`, ...options })

test('a call sends its method, params, query, body and headers', async () => {
  const api = make({ request: { method: 'POST', headers: { a: '1', b: '1' } } })
  const init = { params: { id: 7 }, query: { q: [1, 2] }, body: { a: 1 }, headers: { B: '2' } }
  expect(await api('PATCH /users/:id?x=0', init)).toEqual({ ok: true })
  expect(server.last).toMatchObject({
    method: 'PATCH',
    url: '/v1/users/7?x=0&q=1&q=2',
    body: '{"a":1}',
    headers: { a: '1', b: '2', 'content-type': 'application/json' },
  })
})

test('fetch gets the RequestInit keys, and none of ours', async () => {
  const fetch = jest.fn(() => new Response('a'))
  const init = { params: {}, query: {}, responseType: 'text', cache: 'no-store', fetch }
  expect(await make()('GET /a', init)).toBe('a')
  expect(fetch.mock.calls[0][1]).toEqual({ method: 'GET', headers: {}, cache: 'no-store' })
})

test('filterResponse and errorHandler get the arguments of the call', async () => {
  const api = make({
    responseType: 'text',
    filterResponse: (data, args) => [data, args],
    errorHandler: (error, args, resolve) => resolve([error.message, args]),
  })
  expect(await api('GET /a')).toEqual(['{"ok":true}', ['GET /a']])
  expect(await api('GET /:id', {})).toEqual(['param id cannot be undefined', ['GET /:id', {}]])
})

test('bad arguments reject, and do not throw', async () => {
  expect(await rejection(make()('GET /a', null))).toBeInstanceOf(TypeError)
  expect(await make().safe('GET /a', null)).toMatchObject({ ok: false })
})

describe('safe', () => {
  const errorHandler = jest.fn()

  test('a success has its data, status and response', async () => {
    server.answer(json({ id: 1 }, 201, { location: '/a/1' }))
    const result = await make({ filterResponse: ({ id }) => id }).safe('POST /a')
    expect(result).toMatchObject({ ok: true, status: 201, data: 1 })
    expect(result.response.headers.get('location')).toBe('/a/1')
  })

  test.each([errorHandler, false])(
    'an HTTP error bypasses the errorHandler (%#)',
    async (handler) => {
      server.answer(json({ field: 'name' }, 422))
      expect(await make({ errorHandler: handler }).safe('POST /a')).toMatchObject({
        ok: false,
        status: 422,
        data: { field: 'name' },
        error: { kind: 'http' },
      })
      expect(errorHandler).not.toHaveBeenCalled()
    },
  )

  test('isResponseOK still decides', async () => {
    server.answer(reply(404))
    const api = make({ isResponseOK: async ({ status }) => status === 404 })
    expect(await api.safe('GET /a')).toMatchObject({ ok: true, status: 404 })
  })

  test.each([
    ['a reset', reset, {}, { kind: 'network' }],
    ['a 422 that lost its body', cut('{', 422), {}, { kind: 'network', status: 422 }],
    ['broken JSON', reply(200, '{'), {}, { kind: 'parse' }],
    ['an abort', reset, { signal: AbortSignal.abort('left') }, 'left'],
  ])('%s has no status to narrow by', async (name, handler, init, error) => {
    server.answer(handler)
    const result = await make().safe('GET /a', init)
    expect(result).toMatchObject({ ok: false, error })
    expect([result.status, result.data]).toEqual([undefined, undefined])
  })
})

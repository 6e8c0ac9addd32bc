import { z } from 'zod'
import { createFetcher, FetcherError, isFetcherError } from '../../src'
import {
  addQueryToInput,
  APIService,
  makeApi,
  makeGetApiUrl,
  makeService,
  ParseResponseError,
  RequestBody,
  typedResponse,
  unwrapResult,
} from '../../src/service'
import { rejection } from '../support/async'
import { json, stall, useServer } from '../support/server'

const server = useServer()
const get = (options) => makeService(server.base, options).get('/a')

describe('a typed response', () => {
  test('is the very Response that fetch gave, and is never cloned', async () => {
    const original = await fetch(server.base)
    const clone = jest.spyOn(original, 'clone')
    const response = await get({ fetch: () => original })
    expect(response).toBe(original)
    expect([await response.json(), clone.mock.calls]).toEqual([{ ok: true }, []])
  })

  test('has clone and blob', async () => {
    const response = await get()
    expect(await response.clone().json()).toEqual({ ok: true })
    expect((await response.blob()).size).toBe(11)
  })

  test('streams before its body has ended', async () => {
    server.answer(stall('first'))
    const { value } = await (await get()).body.getReader().read()
    expect(Buffer.from(value).toString()).toBe('first')
  })

  test('may be typed twice', async () => {
    expect(await typedResponse(await get()).json()).toEqual({ ok: true })
  })

  test('refuses a body with a validation error', async () => {
    const error = await rejection((await get()).text(z.email()))
    expect(error).toBeInstanceOf(ParseResponseError)
    expect(error).toBeInstanceOf(FetcherError)
    expect(isFetcherError(error)).toBe(true)
    expect(error).toMatchObject({ kind: 'validation', status: 200, issues: [{ format: 'email' }] })
  })
})

describe("api-constructors' names", () => {
  test('makeApi labels a body as JSON unless told otherwise', async () => {
    await makeApi(server.base, { a: '1' }).post('/a', { body: '{}' })
    await makeApi(server.base, async () => ({ 'Content-Type': 'a/b' })).post('/a', { body: '' })
    expect(server.requests.map(({ headers }) => headers)).toMatchObject([
      { a: '1', 'content-type': 'application/json' },
      { 'content-type': 'a/b' },
    ])
  })

  test('makeGetApiUrl and addQueryToInput build a URL', async () => {
    await fetch(addQueryToInput(makeGetApiUrl(server.base)('a', { b: '1' }), { c: '2' }))
    expect(server.last.url).toBe('/a?b=1&c=2')
  })
})

describe('APIService', () => {
  const send = async (service, body) => {
    await fetch(server.base, service.request(body))
    return server.last
  }

  test.each([{ a: 1 }, new RequestBody({ a: 1 })])('posts %p with the token', async (body) => {
    expect(await send(new APIService('t'), body)).toMatchObject({
      method: 'POST',
      body: '{"a":1}',
      headers: { authorization: 'Bearer t', 'content-type': 'application/json' },
    })
  })

  test('headers add up, win over the token, and can be reset', async () => {
    const service = new APIService('t')
      .setHeaders([{ key: 'Authorization', value: 'Basic x' }])
      .setHeaders([{ key: 'Accept', value: 'a/b' }])
    service.headers.pop()
    expect(service.headers).toEqual([
      ['Authorization', 'Basic x'],
      ['Accept', 'a/b'],
    ])
    expect((await send(service)).headers).toMatchObject({ authorization: 'Basic x', accept: 'a/b' })
    expect((await send(service.resetHeaders())).headers.authorization).toBe('Bearer t')
  })

  test('the token, the method and the body can be set later', async () => {
    const [service, body] = [new APIService('old'), new RequestBody(1)]
    Object.assign(service, { authToken: '', method: 'PUT' })
    body.requestBody = 2
    expect(await send(service, body)).toMatchObject({ method: 'PUT', body: '2' })
    expect(server.last.headers).not.toHaveProperty('authorization')
  })

  test.each(['GET', 'HEAD'])('%s sends no body', async (method) => {
    expect(await send(new APIService('t').setMethod(method), [1])).toMatchObject({
      method,
      body: '',
    })
    expect(server.last.headers).not.toHaveProperty('content-type')
  })
})

describe('unwrapResult, as a filterResponse', () => {
  const call = (envelope) => {
    server.answer(json(envelope))
    return createFetcher({ base: server.base, filterResponse: unwrapResult })()
  }

  test('gives the value of a success', async () => {
    expect(await call({ Result: 'success', Response: 0 })).toBe(0)
  })

  test('throws an http error for a failure', async () => {
    const data = { ErrorCode: 'E1', Description: 'No such author' }
    const error = await rejection(call({ Result: 'failure', Response: data }))
    expect(error).toMatchObject({ kind: 'http', data })
    expect(error.message).toMatch('No such author (E1)')
  })

  test.each([null, 'a', {}, { Result: 'pending' }])('refuses %j', async (data) => {
    const error = await rejection(call(data))
    expect(error).toMatchObject({ kind: 'validation', data })
    expect(error.message).toMatch("expected 'success' or 'failure'")
  })
})

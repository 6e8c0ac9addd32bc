import { until } from '../support/async'
import { hang, json, reply, reset, stall } from '../support/server'
import { usePage } from './page'

const tab = usePage()
const { server } = tab

test.each(['arrayBuffer', 'blob', 'json', 'text'])('a stalled %s() is a timeout', async (read) => {
  server.answer((request, response) => stall()(request, response.setHeader('content-type', 'a/b')))
  const kind = await tab.run(async (read) => {
    const response = await thunkfetch.withTimeout(fetch, 500)('/a')
    return response.clone()[read]().catch((error) => error.kind) // prettier-ignore
  }, read)
  expect(kind).toBe('timeout')
})

test('the platform accepts a watched response', async () => {
  server.answer(json('kept', 201))
  const kept = await tab.run(async () => {
    const cache = await caches.open('test')
    await cache.put('/kept', await thunkfetch.withSizeLimit(fetch, 99)('/a'))
    const response = await cache.match('/kept')
    return [response.status, await response.json()]
  })
  expect(kept).toEqual([201, 'kept'])
})

test('asking withProgress for uploads fails no request over HTTP/1.1', async () => {
  await tab.run(async () => {
    const send = thunkfetch.withProgress(fetch, { onUpload() {} })
    await send('/a', { method: 'POST', body: new Blob(['a']) })
    await send(new Request('/a', { method: 'POST', body: 'b' }))
  })
  expect(server.requests.map(({ body }) => body)).toEqual(['a', 'b'])
})

test('withAuth resolves a relative URL against the page', async () => {
  await tab.run(() =>
    thunkfetch.withAuth(fetch, { token: () => 't', origin: location.origin })('a'),
  )
  expect(server.last).toMatchObject({ url: '/app/a', headers: { authorization: 'Bearer t' } })
})

describe('xhrFetch', () => {
  test.each([201, 204, 404, 999])('gives what fetch gives for a redirected %i', async (status) => {
    server.answer(({ url }, response) =>
      url === '/end'
        ? response.writeHead(status, { 'x-a': 'b: c', 'x-empty': '' }).end('é')
        : response.writeHead(302, { location: '/end' }).end(),
    )
    const [ours, native] = await tab.run(async () => {
      const facts = async (send, input) => {
        const response = (await send(input)).clone()
        const { status, statusText, ok, url, redirected, headers } = response
        return [
          status,
          statusText,
          ok,
          url,
          redirected,
          headers.get('x-a'),
          headers.get('x-empty'),
          await response.text(),
        ]
      }
      const both = async (send) => [await facts(send, 'a'), await facts(send, '/end#top')]
      return [await both(thunkfetch.xhrFetch()), await both(fetch)]
    })
    expect(ours).toEqual(native)
  })

  test('sends a form, a Request and JSON, and works under withRetry', async () => {
    server.answer(reply(200), reply(200), reply(503), reply(200))
    await tab.run(async () => {
      const send = thunkfetch.withRetry(thunkfetch.xhrFetch(), { delay: 0 })
      const body = new FormData()
      body.append('a', '1')
      await send('/a', { method: 'POST', body })
      await send(new Request('/a', { method: 'POST', body }))
      await thunkfetch.createFetcher({
        request: { method: 'PUT' },
        buildBody: () => [1],
        fetch: send,
      })()
    })
    for (const request of server.requests.splice(0, 2)) {
      expect((await new Response(request.bytes, request).formData()).get('a')).toBe('1')
    }
    const put = { method: 'PUT', body: '[1]', headers: { 'content-type': 'application/json' } }
    expect(server.requests).toMatchObject([put, put])
  })

  test('a reset is a network error, and an abort closes the connection', async () => {
    server.answer(reset)
    const call = () =>
      tab.run(() => {
        const { signal } = (window.controller = new AbortController())
        return thunkfetch
          .createFetcher({ request: { signal }, fetch: thunkfetch.xhrFetch() })()
          .catch((error) => error.kind ?? error)
      })
    expect(await call()).toBe('network')

    server.answer(hang)
    server.requests = []
    const result = call()
    await until(() => server.last)
    await tab.run(() => window.controller.abort('stop'))
    expect(await result).toBe('stop')
    await server.last.closed
  })

  test('refuses what it cannot promise, and sends nothing', async () => {
    const messages = await tab.run(() =>
      Promise.all(
        [
          { method: 'POST', body: new ReadableStream(), duplex: 'half' },
          { redirect: 'error' },
          { credentials: 'omit' },
          { integrity: 'sha256-a' },
        ].map((init) =>
          thunkfetch
            .xhrFetch()('/a', init)
            .catch(({ message }) => message),
        ),
      ),
    )
    expect(messages).toEqual(
      ['a stream body', "redirect: 'error'", "credentials: 'omit'", 'integrity'].map(
        (what) => `XMLHttpRequest does not support ${what}`,
      ),
    )
    expect(server.requests).toEqual([])
  })
})

// The headers that an API on another origin must name, as the manual says.
import { json, reply, useServer } from '../support/server'
import { usePage } from './page'

const { run } = usePage()
const api = useServer()
const allowed = { 'access-control-allow-origin': '*' }

test.each([
  ['Retry-After', 429],
  ['', 200],
])('with %j exposed, a call that is told to wait an hour ends as %i', async (exposed, status) => {
  const headers = { ...allowed, 'retry-after': '3600', 'access-control-expose-headers': exposed }
  api.answer(reply(429, '', headers), json(1, 200, allowed))
  const send = async (base) => (await thunkfetch.withRetry(fetch, { delay: 0 })(base)).status
  expect(await run(send, api.base)).toBe(status)
})

test.each([
  ['Last-Event-ID', '1'],
  ['', 'network'],
])('with %j allowed, a reconnection gives %s', async (name, outcome) => {
  api.answer(({ method, headers }, response) => {
    const more = { 'access-control-allow-headers': name, 'content-type': 'text/event-stream' }
    response.writeHead(200, { ...allowed, ...more })
    response.end(method === 'GET' ? `id: 1\ndata: ${headers['last-event-id']}\n\n` : '')
  })
  const second = await run(async (base) => {
    const responseType = thunkfetch.eventSource({ delay: 0, retries: 2 })
    const events = await thunkfetch.createFetcher({ base, responseType })()
    await events.next()
    return events.next().then(
      ({ value }) => value.data,
      ({ kind }) => kind,
    )
  }, api.base)
  expect(second).toBe(outcome)
})

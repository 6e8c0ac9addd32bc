import { withAuth } from '../../src'
import { rejection, sleep, streamOf, until } from '../support/async'
import { reply, useServer } from '../support/server'

const server = useServer()
const tokens = () => server.requests.map(({ headers }) => headers.authorization)
const accepting = (token) => (request, response) =>
  reply(request.headers.authorization === `Bearer ${token}` ? 200 : 401, request.body)(
    request,
    response,
  )

function session(renew = async () => 'new') {
  let token = 'old'
  const refresh = jest.fn(async () => void (token = await renew()))
  return { refresh, send: withAuth(fetch, { token: async () => token, refresh }) }
}

test('50 calls get 401, some after the refresh has ended: one refresh, and all succeed', async () => {
  const { send, refresh } = session(() => sleep(20, 'new'))
  server.answer(async (request, response) => {
    if (request.body % 2) await until(() => tokens().includes('Bearer new'))
    accepting('new')(request, response)
  })
  const ids = Array.from({ length: 50 }, (_, id) => String(id))
  const responses = await Promise.all(
    ids.map((body) => send(server.base, { method: 'POST', body })),
  )
  expect(await Promise.all(responses.map((response) => response.ok && response.text()))).toEqual(
    ids,
  )
  expect(refresh).toHaveBeenCalledTimes(1)
})

test('a request is replayed once only, and the next expiry refreshes again', async () => {
  const { send, refresh } = session()
  server.answer(reply(401))
  expect((await send(server.base)).status).toBe(401)
  expect(tokens()).toEqual(['Bearer old', 'Bearer new'])
  await send(server.base)
  expect(refresh).toHaveBeenCalledTimes(2)
})

test('a failed refresh fails its waiters, and the next call tries anew', async () => {
  const renew = jest.fn(async () => 'new').mockRejectedValueOnce('signed out')
  const { send } = session(renew)
  server.answer(accepting('new'))
  const errors = await Promise.all([1, 2, 3].map(() => rejection(send(server.base))))
  expect(errors).toEqual(Array(3).fill('signed out'))
  expect((await send(server.base)).status).toBe(200)
})

test('a Request is replayed whole; a stream is not, but the token is renewed', async () => {
  server.answer(accepting('new'))
  const request = new Request(server.base, { method: 'POST', body: 'a', headers: { b: 'c' } })
  expect(await (await session().send(request)).text()).toBe('a')
  expect(server.last.headers.b).toBe('c')

  const { send, refresh } = session()
  const refused = await send(server.base, { method: 'POST', body: streamOf('s'), duplex: 'half' })
  expect([refused.status, await refused.text(), refresh.mock.calls]).toEqual([401, 's', [[]]])
  expect(server.requests).toHaveLength(3)
})

test('an abort during the refresh ends that call alone', async () => {
  let finish
  const { send } = session(() => new Promise((resolve) => (finish = resolve)))
  server.answer(accepting('new'))
  const controller = new AbortController()
  const [aborted, other] = [rejection(send(server.base, controller)), send(server.base)]
  await until(() => finish)
  controller.abort('stop')
  expect(await aborted).toBe('stop')
  finish('new')
  expect((await other).status).toBe(200)
})

test('another origin gets no token, and its 401 no refresh', async () => {
  server.answer(reply(401))
  const refresh = jest.fn()
  for (const origin of [server.base.replace('http:', 'https:'), server.base.slice(0, -1)]) {
    await withAuth(fetch, { token: () => 't', refresh, origin })(server.base)
  }
  await withAuth(fetch, { token: () => 't', origin: new URL('/a', server.base) })(server.base)
  expect([tokens(), refresh.mock.calls]).toEqual([[undefined, undefined, 'Bearer t'], []])
})

test("no token sends no header, and the call's own header wins", async () => {
  await withAuth(fetch, { token: () => null })(server.base)
  await session().send(server.base, { headers: { Authorization: 'Basic a' } })
  expect(tokens()).toEqual([undefined, 'Basic a'])
})

describe('a POST that is redirected', () => {
  const other = useServer()
  const post = (send) => send(server.base, { method: 'POST', body: 'order' })

  test.each([303, 307])(
    'by a %i to another origin gives its 401, and no replay',
    async (status) => {
      server.answer(reply(status, '', { location: other.base }))
      other.answer(reply(401, 'who?'))
      const { send, refresh } = session()
      const response = await post(send)
      expect([response.status, await response.text()]).toEqual([401, 'who?'])
      expect([tokens(), refresh.mock.calls]).toEqual([['Bearer old'], []])
    },
  )

  test('within its origin is renewed and replayed', async () => {
    const moved = reply(307, '', { location: '/orders/' })
    server.answer(moved, accepting('new'), moved, accepting('new'))
    expect(await (await post(session().send)).text()).toBe('order')
  })
})

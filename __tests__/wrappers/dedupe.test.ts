import { createFetcher, withDedupe } from '../../src'
import { rejection, sleep, until } from '../support/async'
import { flood, hang, reply, reset, stall, useServer } from '../support/server'

const server = useServer()
let send
beforeEach(() => (send = withDedupe(fetch)))
const read = async (...args) => (await send(...args)).text()

test('identical calls in flight share one request, in any form of input', async () => {
  server.answer(reply(200, 'first'), reply(200, 'second'))
  const url = `${server.base}/a`
  const bodies = await Promise.all([
    read(url, { headers: { a: '1', B: '2' }, next: { revalidate: 1 } }),
    read(new URL(url), { next: { revalidate: 1 }, method: 'get', headers: [['b', '2'], ['A', '1']] }), // prettier-ignore
    read(new Request(url, { headers: { a: '1', b: '2' } }), { next: { revalidate: 1 } }),
  ])
  expect([...bodies, await read(url)]).toEqual(['first', 'first', 'first', 'second'])
})

test('5,000 callers each read their own body', async () => {
  server.answer(reply(200, 'a'))
  const { signal } = new AbortController()
  const bodies = await Promise.all(
    Array.from({ length: 5000 }, () => read(server.base, { signal })),
  )
  expect([bodies.join(''), server.requests.length]).toEqual(['a'.repeat(5000), 1])
})

test.each([
  ['two tokens', { headers: { authorization: 'a' } }, { headers: { authorization: 'b' } }],
  ['credentials', { credentials: 'include' }, {}],
  ['redirect modes', { redirect: 'manual' }, {}],
  ['GET and HEAD', { method: 'HEAD' }, {}],
  ['two POSTs', { method: 'POST' }, { method: 'POST' }],
])('%s never share', async (name, ...inits) => {
  await Promise.all(inits.map((init) => read(server.base, init)))
  await Promise.all(inits.map((init) => read(new Request(server.base, init))))
  expect(server.requests).toHaveLength(4)
})

test('two agents never share, however alike', async () => {
  class Agent {}
  const agent = new Agent()
  await Promise.all([agent, agent, new Agent()].map((agent) => read(server.base, { agent })))
  expect(server.requests).toHaveLength(2)
})

test('the first of three aborts, and the other two succeed', async () => {
  let answer
  server.answer((request, response) => (answer = response))
  const controller = new AbortController()
  const [first, ...others] = [
    rejection(read(server.base, controller)),
    read(server.base),
    read(server.base),
  ]
  await until(() => answer)
  controller.abort('stop')
  expect(await first).toBe('stop')
  answer.end('a')
  expect([await Promise.all(others), server.requests.length]).toEqual([['a', 'a'], 1])
})

test('an abort in the middle of the body fails only its own', async () => {
  let answer
  server.answer((request, response) => (answer = response).write('a'))
  const controller = new AbortController()
  const [first, second] = await Promise.all([send(server.base, controller), send(server.base)])
  controller.abort('stop')
  expect(await rejection(first.text())).toBe('stop')
  answer.end('b')
  expect(await second.text()).toBe('ab')
})

test.each([hang, stall(), flood()])(
  'when all have left, the connection closes',
  async (handler) => {
    server.answer(handler, reply(200, 'anew'))
    const controllers = [new AbortController(), new AbortController()]
    const results = controllers.map((controller) => send(server.base, controller).catch(String))
    await until(() => server.last)
    await sleep(50)
    controllers.forEach((controller) => controller.abort())
    await Promise.all([...results, server.last.closed])
    expect(await read(server.base)).toBe('anew')
  },
)

test('a failure reaches each caller, and is not remembered', async () => {
  server.answer(reset, reply(200, 'a'))
  const errors = await Promise.all([1, 2].map(() => rejection(send(server.base))))
  expect(errors.map(({ name }) => name)).toEqual(['TypeError', 'TypeError'])
  expect(await read(server.base)).toBe('a')
})

test('nobody joins a request that a caller has given up on, and those who stay are answered', async () => {
  let stalled
  server.answer((request, response) => (stalled = response), reply(200, 'anew'))
  const call = createFetcher({ base: server.base, fetch: send, responseType: 'text' })
  const patient = call()
  await until(() => stalled)
  expect((await rejection(call.with({ timeout: 20 })())).kind).toBe('timeout')
  expect(await Promise.all([1, 2].map(call.with({ timeout: 5000 })))).toEqual(['anew', 'anew'])
  stalled.end('late')
  expect([await patient, server.requests.length]).toEqual(['late', 2])
})

test.each([
  ['has ended', reply(204)],
  ['has failed', reset],
])('a call made after a write %s joins nothing older', async (name, answerWrite) => {
  const held = []
  const hold = (request, response) => held.push(response)
  server.answer(hold, answerWrite, hold)
  const before = read(server.base)
  await until(() => held[0])
  await send(`${server.base}/other`, { method: 'PUT', body: 'new' }).catch(() => {})
  const after = read(server.base)
  // The end of the older request must not end the sharing of the newer.
  held[0].end('old')
  expect(await before).toBe('old')
  const last = read(server.base)
  await until(() => held[1])
  held[1].end('new')
  expect([await after, await last, server.requests.length]).toEqual(['new', 'new', 3])
})

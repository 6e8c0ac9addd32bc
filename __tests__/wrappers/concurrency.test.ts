import { getEventListeners } from 'node:events'
import { withConcurrency } from '../../src'
import { rejection, sleep, until } from '../support/async'
import { hang, reply, reset, stall, useServer } from '../support/server'

const server = useServer()
const urls = () => server.requests.map(({ url }) => url)

test('at most max wait for their headers, first in first out', async () => {
  const held = []
  server.answer((request, response) => held.push(response))
  const send = withConcurrency(fetch, 2)
  const results = [0, 1, 2, 3, 4].map((id) => send(`${server.base}/${id}`))
  for (const [index, count] of [2, 3, 4, 5, 5].entries()) {
    await until(() => held.length >= count)
    await sleep(20)
    expect(held).toHaveLength(count)
    held[index].end()
  }
  await Promise.all(results)
  expect(urls().slice(2)).toEqual(['/2', '/3', '/4'])
})

test('headers or a failure free the slot', async () => {
  server.answer(stall(), reset, reply(201))
  const send = withConcurrency(fetch, 1)
  const results = await Promise.all([1, 2, 3].map(() => send(server.base).catch(() => null)))
  expect(results.map((response) => response?.status)).toEqual([200, undefined, 201])
})

test('an aborted waiter leaves at once, and is never sent', async () => {
  server.answer(hang, reply(200))
  const send = withConcurrency(fetch, 1)
  const [holder, waiter] = [new AbortController(), new AbortController()]
  const held = rejection(send(`${server.base}/held`, holder))
  const left = rejection(send(new Request(`${server.base}/left`, waiter)))
  const last = send(`${server.base}/last`)
  await until(() => server.last)
  waiter.abort('stop')
  expect(await left).toBe('stop')
  holder.abort()
  await Promise.all([held, last])
  expect(urls()).toEqual(['/held', '/last'])
})

test('20,000 waiters on one signal take one listener, and lose no slot', async () => {
  const inner = jest.fn(() => new Promise(() => {}))
  const [send, controller] = [withConcurrency(inner, 2), new AbortController()]
  const results = Array.from({ length: 20_000 }, () => rejection(send('/a', controller)))
  expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1)
  controller.abort()
  await Promise.all(results)
  expect(getEventListeners(controller.signal, 'abort')).toHaveLength(0)
  for (const url of ['/b', '/c', '/d']) send(url)
  expect(inner.mock.calls.map(([url]) => url)).toEqual(['/a', '/a', '/b', '/c'])
})

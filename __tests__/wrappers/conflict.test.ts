// A 409 to the repeat of a keyed request means that the first attempt is still running.
import * as full from '../../src'
import * as mini from '../../src/mini'
import { json, reply, reset, useServer } from '../support/server'

const server = useServer()
const keyed = { 'Idempotency-Key': 'k' }
const addsKey = (url, init) => ((init.headers['idempotency-key'] ??= 'k'), fetch(url, init))

describe.each(Object.entries({ full, mini }))('%s', (name, { createFactory, withRetry }) => {
  test.each([
    ['a keyed repeat is retried', [reset, reply(409)], keyed, fetch, 200, 3],
    ['so is one whose fetch added the key', [reset, reply(409)], {}, addsKey, 200, 3],
    ['a first attempt is not', [reply(409)], keyed, fetch, 409, 1],
    ['nor is a repeat with no key', [reset, reply(409)], {}, fetch, 409, 2],
  ])('%s', async (title, answers, headers, inner, ...expected) => {
    server.answer(...answers, json('paid'))
    const send = withRetry(inner, { delay: 0, methods: ['POST'] })
    const pay = createFactory({
      base: server.base,
      request: { method: 'POST', headers },
      fetch: send,
    })()
    expect([(await pay.safe()).status, server.requests.length]).toEqual(expected)
  })
})

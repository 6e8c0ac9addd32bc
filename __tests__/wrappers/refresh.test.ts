// Who shares a refresh, and whose error it is.
import { AsyncLocalStorage } from 'node:async_hooks'
import * as full from '../../src'
import * as mini from '../../src/mini'
import { rejection, sleep, until } from '../support/async'
import { json, useServer } from '../support/server'

const server = useServer()
beforeEach(() =>
  server.answer((request, response) => {
    const token = request.headers.authorization?.replace('Bearer ', '')
    json(token, token?.startsWith('new') ? 200 : 401)(request, response)
  }),
)

describe.each(Object.entries({ full, mini }))('%s', (name, { createFetcher, withAuth }) => {
  let refusals
  beforeEach(() => void (refusals = 0))
  const counted = (url, init) => fetch(url, init).finally(() => refusals++)
  const make = (options) => createFetcher({ base: server.base, fetch: withAuth(counted, options) })

  test.each([[[]], [['a']], [['b']], [['a', 'b', 'c']]])(
    'on a server, each user gets their own refresh and their own error, where %j fail',
    async (failing) => {
      const storage = new AsyncLocalStorage()
      const steps = []
      const call = make({
        token: async () => storage.getStore().token,
        async refresh() {
          const user = storage.getStore()
          steps.push(user.id)
          await until(() => refusals >= 6)
          await sleep(5)
          steps.push(user.id)
          if (failing.includes(user.id)) throw `error of ${user.id}`
          user.token = `new ${user.id}`
        },
      })
      const ids = ['a', 'b', 'c']
      const results = []
      for (const id of ids) {
        const user = { id, token: `old ${id}` }
        results.push(...[1, 2].map(() => storage.run(user, call).catch(String)))
        await until(() => refusals === results.length)
      }
      expect(await Promise.all(results)).toEqual(
        ids.flatMap((id) => Array(2).fill(failing.includes(id) ? `error of ${id}` : `new ${id}`)),
      )
      // One for each user, and one at a time.
      expect(steps.join('')).toBe('aabbcc')
    },
  )

  test('a page that clears its token while it refreshes starts no second refresh', async () => {
    let token = 'old'
    const refresh = jest.fn(async () => {
      token = undefined
      await until(() => refusals === 2)
      await sleep(5)
      token = 'new'
    })
    const call = make({ token: () => token, refresh })
    const first = call()
    await until(() => !token)
    expect([await Promise.all([first, call()]), refresh.mock.calls]).toEqual([['new', 'new'], [[]]])
  })

  test('a late 401 is replayed, though the refresh of a newer token has failed', async () => {
    let [token, release] = ['old']
    const refresh = jest.fn().mockImplementationOnce(() => (token = 'new'))
    refresh.mockRejectedValue('offline')
    const hold = (request, response) => (release = () => response.writeHead(401).end())
    server.answer(hold, json(0, 401), json(1), json(0, 401), json(2))
    const call = make({ token: () => token, refresh })
    const late = call()
    await until(() => release)
    expect([await call(), await rejection(call())]).toEqual([1, 'offline'])
    release()
    expect([await late, refresh.mock.calls.length]).toEqual([2, 2])
  })
})

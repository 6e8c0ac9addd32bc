// The migration page's axios instance and its port, against one server.
import { sendStatus } from '../support/express'
import { blockUnder } from '../support/markdown'
import { json, reset, useServer } from '../support/server'
import { runBlockOn } from './run-block'

const server = useServer()
const [original, port] = [0, 1].map((index) =>
  blockUnder('docs/migration.md', 'An axios instance with interceptors', index),
)

const program = `
  const session = { token: 'a', locale: 'en' }
  const showSignIn = () => console.log('sign in')
  const toast = console.log
  const print = (call) => call.then((data) => console.log(JSON.stringify(data)), () => console.log('rejected'))
  await print(findUsers('é &'))
  Object.assign(session, { token: 'b', locale: 'de' })
  for (let round = 0; round < 4; round++) await print(addUser({ name: 'Ada' }))
  await print(removeUser(12).then(() => 'removed'))`

async function observe(block) {
  server.requests = []
  server.answer(
    json([1]),
    json({ id: 2 }, 201),
    json({}, 401),
    json({}, 500),
    reset,
    sendStatus(200),
  )
  const lines = await runBlockOn(server.base, block, program, { no_proxy: '*' })
  const named = ['accept', 'accept-language', 'authorization', 'content-type']
  const wire = server.requests.map(({ method, url, headers, body }) => [
    `${method} ${url} ${body}`,
    ...named.map((name) => headers[name]),
  ])
  return { lines, wire }
}

test('both send the same, and tell the app the same', async () => {
  const expected = await observe(original)
  expect(expected.lines.join(', ')).toBe(
    '[1], {"id":2}, sign in, rejected, Failed: 500, rejected, Failed: no answer, rejected, "removed"',
  )
  expect(await observe(port)).toEqual(expected)
})

test('given a refresh, the port renews its token', async () => {
  server.answer(json({}, 401), json([1]))
  const block = port.replace(
    'session.token }',
    "session.token, refresh: () => (session.token = 'b') }",
  )
  const more = `const session = { token: 'a', locale: 'en' }
    console.log(JSON.stringify(await findUsers('')))`
  expect(await runBlockOn(server.base, block, more)).toEqual(['[1]'])
  expect(server.requests.map(({ headers }) => headers.authorization)).toEqual([
    'Bearer a',
    'Bearer b',
  ])
})

test("the server's message is no longer in response.data, and messageOf finds it", async () => {
  server.answer(json({ message: 'No credit' }, 409), reset)
  const more = `import { createFetcher } from 'thunkfetch'
    for (let round = 0; round < 2; round++) {
      await createFetcher({ base: '${server.base}' })().catch((error) => console.log(error.response?.data?.message, messageOf(error)))
    }`
  const block = blockUnder('docs/migration.md', "The server's message")
  expect(await runBlockOn(server.base, block, more)).toEqual([
    'undefined No credit',
    'undefined The request failed.',
  ])
})

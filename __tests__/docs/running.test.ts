// The manual's programs that are meant for Node, run as they are written.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { run } from '../support/process'
import { blockUnder, runBlock } from '../support/recipes'
import { cut, json, reply, reset, useServer } from '../support/server'

const server = useServer()
const env = { ...process.env, FORCE_COLOR: '0', NO_COLOR: '1', TOKEN: 't' }
const runFrom = (page, heading, more) =>
  runBlock(blockUnder(page, heading), server.base, more, { env })
const runRecipe = (heading, more) => runFrom('docs/recipes-http.md', heading, more)

test("the README's API module", async () => {
  server.answer(json('empty', 422))
  expect(await runFrom('README.md', 'An API module', '')).toEqual(['empty'])
  expect(server.last).toMatchObject({ method: 'POST', headers: { authorization: 'Bearer t' } })
})

test("the guide's module", async () => {
  server.answer(reply(503), json({ data: ['Ada'] }), reply(204))
  const more = "session.token = 't'; console.log(await findUsers('A'), await deleteUser(1))"
  expect(await runFrom('docs/guide.md', 'The module', more)).toEqual(["[ 'Ada' ] undefined"])
  expect(server.requests.map(({ url }) => url)).toEqual([
    '/users?name=A',
    '/users?name=A',
    '/users/1',
  ])
  expect(server.last.headers).toMatchObject({
    authorization: 'Bearer t',
    accept: 'application/json',
  })
})

test('a download is whole on disk, or not there', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
  server.answer(reply(200, Buffer.alloc(1e6, 7)), cut())
  const more = `await download('a', ${JSON.stringify(`${folder}/a`)})
    await download('b', ${JSON.stringify(`${folder}/b`)}).catch(() => console.log('failed'))`
  expect(await runRecipe('A download to disk', more)).toEqual(['failed'])
  expect(readdirSync(folder)).toEqual(['a'])
  expect(readFileSync(`${folder}/a`).equals(Buffer.alloc(1e6, 7))).toBe(true)
  rmSync(folder, { recursive: true })
})

test('the log has a line for each attempt, with no query', async () => {
  server.answer(reset, reply(200))
  const more = `import { withRetry } from 'thunkfetch'
    await withRetry(withLog(fetch), { delay: 0 })('${server.base}/a?secret', { method: 'PUT' })`
  const lines = await runRecipe('Logging with durations', more)
  expect(lines.map((line) => line.replace(/\d+ ms$/, 'ms'))).toEqual(
    ['failed', 200].map((status) => `PUT ${server.base}/a ${status} ms`),
  )
})

test('a search that is overtaken gives nothing', async () => {
  server.answer(json(['found']))
  const more = "console.log(await Promise.all([search('a'), search('ab')]))"
  expect(await runRecipe('Cancelling the previous search', more)).toEqual([
    "[ undefined, [ 'found' ] ]",
  ])
  expect(server.last.url).toBe('/search?text=ab')
})

const twice = 'console.log(await listPosts(), await listPosts())'

test('a 304 gives the last answer', async () => {
  server.answer(json([1], 200, { etag: '"a"' }), reply(304))
  expect(await runRecipe('A conditional GET', twice)).toEqual(['[ 1 ] [ 1 ]'])
  expect(server.requests.map(({ headers }) => headers['if-none-match'])).toEqual([undefined, '"a"'])
})

test("undici's cache answers the second call", async () => {
  server.answer(json([1], 200, { 'cache-control': 'max-age=60' }))
  expect(await runRecipe('An HTTP cache in Node', twice)).toEqual(['[ 1 ] [ 1 ]'])
  expect(server.requests).toHaveLength(1)
})

test('64-bit ids keep every digit, both ways', async () => {
  server.answer(reply(200, '{"id":9007199254740995}'))
  const lines = await runRecipe('64-bit ids', 'console.log(await reply(9007199254740993n))')
  expect([lines, server.last.body]).toEqual([
    ['{ id: 9007199254740995n }'],
    '{"to":9007199254740993}',
  ])
})

test('an LLM stream ends in [DONE], or is an error', async () => {
  const event = 'data: {"text":"a"}\n\n'
  server.answer(reply(200, `${event}data: [DONE]\n\n${event}`), reply(200, event))
  const more = `const print = async () => { for await (const text of answer('hi')) console.log(text) }
    await print()
    await print().catch((error) => console.log(error.message))`
  expect(await runRecipe('An LLM stream', more)).toEqual(['a', 'a', 'the answer ended early'])
})

test('the vitest recipe passes in vitest', async () => {
  // Inside the package, so that it finds `thunkfetch` and `vitest`.
  const folder = mkdtempSync(path.join(__dirname, '.scratch-'))
  try {
    writeFileSync(path.join(folder, 'recipe.spec.ts'), blockUnder('docs/recipes.md', 'vitest'))
    expect(await run('npx', ['vitest', 'run', '--dir', folder], { env })).toMatch(/Tests +1 passed/)
  } finally {
    rmSync(folder, { recursive: true })
  }
}, 60_000)

// The manual's programs that are meant for Node, run as they are written.
import { randomBytes } from 'node:crypto'
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { moduleFor } from '../openapi/generate'
import { blockUnder, recipe, typeScriptBlocks } from '../support/markdown'
import { run } from '../support/process'
import { cut, json, reply, reset, useServer } from '../support/server'
import { plainOutput as env, runBlockOn } from './run-block'

const server = useServer()
const runBlock = (...args) => runBlockOn(server.base, ...args)
const runRecipe = (heading, more) => runBlock(recipe(heading), more)

test.each(['thunkfetch', 'thunkfetch/mini'])("the README's API module, from %s", async (entry) => {
  server.answer(json('empty', 422))
  const block = blockUnder('README.md', 'An API module').replace("'thunkfetch'", `'${entry}'`)
  const more = "session.token = 't'; console.log((await addUser.safe('')).data)"
  expect(await runBlock(block, more)).toEqual(['empty'])
  expect(server.last).toMatchObject({
    method: 'POST',
    headers: { authorization: 'Bearer t', 'accept-language': 'en' },
  })
})

test("the guide's sign-in and mutation", async () => {
  const problems = { fields: { title: 'is empty' } }
  server.answer(
    json({ message: 'No' }, 401),
    json({ data: 't' }),
    json(problems, 422),
    json({ data: { id: 8 } }),
  )
  const [guide] = typeScriptBlocks('docs/guide.md')
  const more = `console.log(await submitPassword('a'), await submitPassword('b'))
    for (const title of ['', 'Emma']) await addition.mutate({ title, year: 1815 })`
  expect(await runBlock(guide.replace("'/api/'", `'${server.base}'`), more)).toEqual([
    'No Welcome',
    'is empty',
    '8',
  ])
  expect(server.last.headers).toMatchObject({
    authorization: 'Bearer t',
    accept: 'application/json',
  })
})

test('a cursor in the body keeps the other variables', async () => {
  server.answer(...['x', null].map((end) => json({ data: { posts: { nodes: [end], end } } })))
  const more = "for await (const post of await findPosts('a')) console.log(post)"
  expect(await runBlock(blockUnder('docs/streams.md', 'A cursor in the body'), more)).toEqual([
    'x',
    'null',
  ])
  expect(JSON.parse(server.last.body).variables).toEqual({ tag: 'a', after: 'x' })
})

test('a feed outlives a deploy', async () => {
  const event = (data) =>
    reply(200, `retry: 1\ndata: ${data}\n\n`, { 'content-type': 'text/event-stream' })
  const down = reply(502, '', { 'retry-after': '0' })
  server.answer(event('a'), down, down, down, down, event('b'), reply(204))
  const more = 'for await (const { data } of await watchOrders()) console.log(data)'
  expect(await runBlock(blockUnder('docs/streams.md', 'Live feeds'), more)).toEqual(['a', 'b'])
})

test("OpenAPI's three kinds of credential", async () => {
  const more =
    "for (const api of [withBearerToken, withKeyInHeader, withKeyInQuery]) await api('GET /a')"
  const block = blockUnder('docs/openapi.md', 'Servers and security')
  await runBlock(block.replace(/.*'\.\/api\.js'/, moduleFor({ openapi: '3.1.0' })), more)
  expect(server.requests).toMatchObject([
    { headers: { authorization: 'Bearer from your settings' } },
    { headers: { 'x-api-key': 'from your settings' } },
    { url: '/a?key=from+your+settings' },
  ])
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

test("mini's log has a line for each attempt, and one for the call", async () => {
  server.answer(reply(503, '', { 'retry-after': '0' }), reply(200))
  const block = blockUnder('docs/mini.md', 'A wrapper of your own')
  expect(await runBlock(block, "await endpoint({ buildURI: () => 'a?secret' })()")).toEqual(
    [503, 200, 200].map((status) => `GET ${server.base}/a ${status}`),
  )
})

describe('a batch of 40 calls, where a token lasts for 10', () => {
  const block = blockUnder('docs/wrappers.md', 'A long batch')
  async function successesOf(source) {
    let accepted = 0
    server.answer(({ headers }, response) => {
      const isValid = headers.authorization === `Bearer t${Math.floor(accepted / 10)}`
      if (isValid) accepted++
      response.writeHead(isValid ? 204 : 401).end()
    })
    const more = `let count = 0
      const session = { token: 't0', renew: () => (session.token = 't' + ++count) }
      const responses = await Promise.all(Array.from({ length: 40 }, () => send('${server.base}')))
      console.log(responses.filter(({ ok }) => ok).length)`
    return Number(await runBlock(source, more))
  }

  test('succeeds with the queue outside withAuth', async () => {
    expect(await successesOf(block)).toBe(40)
  })

  test('outlasts its second token with the queue inside', async () => {
    const inside = block
      .replace('withAuth(fetch', 'withAuth(withRateLimit(fetch, { limit: 10, interval: 200 })')
      .replace(/withRetry\(.*/, 'signedIn')
    expect(await successesOf(inside)).toBe(20)
  })
})

test('a double submit is sent once', async () => {
  const more = 'console.log((await Promise.all([1, 2].map(addPost.safe)))[1].error.message)'
  expect(await runBlock(blockUnder('docs/reference.md', 'onRequest'), more)).toEqual([
    'sent already',
  ])
  expect(server.requests).toHaveLength(1)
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

test.each([
  'event: error\ndata: {"type":"error","error":{"message":"Overloaded"}}',
  'event: error\ndata: {"message":"Overloaded"}',
  'event: error\ndata: Overloaded',
  'data: {"error":{"message":"Overloaded","code":529}}',
  'data: {"error":"Overloaded"}',
])("an LLM stream with %j rejects with the server's message", async (failure) => {
  const events = ['data: {"text":"a","error":null}', 'data: {"usage":1}', failure, 'data: [DONE]']
  server.answer(reply(200, `${events.join('\n\n')}\n\n`))
  const more = `try { for await (const text of answer('hi')) console.log(text) }
    catch (error) { console.log(String(error)) }`
  expect(await runRecipe('An LLM stream', more)).toEqual(['a', 'Error: Overloaded'])
})

test("the routes' envelope is opened, and a 204 and a text pass", async () => {
  server.answer(json({ data: { name: 'Ada' } }), reply(204), reply(200, 'name,Ada'))
  const more = `console.log((await api('GET /me')).name)
    console.log(await api('DELETE /me'))
    console.log(await api('GET /me', { responseType: 'text' }))`
  const block = blockUnder('docs/routes.md', 'An envelope')
  expect(await runBlock(block, more)).toEqual(['Ada', 'undefined', 'name,Ada'])
})

test('a large upload arrives whole, and follows no redirect', async () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
  const [file, bytes] = [JSON.stringify(`${folder}/a`), randomBytes(5e6)]
  writeFileSync(`${folder}/a`, bytes)
  server.answer(reply(201, 'Created'), reply(307, '', { location: '/elsewhere' }))
  const more = `await upload('a b', ${file})
    await upload('b', ${file}).catch(({ kind }) => console.log(kind))`
  expect(await runRecipe('A large upload', more)).toEqual(['network'])
  expect(server.requests.map(({ url }) => url)).toEqual(['/files/a%20b', '/files/b'])
  expect(server.requests[0].bytes.equals(bytes)).toBe(true)
  rmSync(folder, { recursive: true })
})

test('a token in a header of its own is renewed after a 403', async () => {
  server.answer(reply(403), reply(200))
  const more = `const session = { token: 'a', renew: async () => (session.token = 'b') }
    console.log((await send('${server.base}')).status)`
  const block = blockUnder('docs/wrappers.md', 'Another sign of an expired token')
  expect(await runBlock(block, more)).toEqual(['200'])
  expect(server.requests.map(({ headers }) => headers['x-token'])).toEqual(['a', 'b'])
})

test('the vitest recipe passes in vitest', async () => {
  // Inside the package, so that it finds `thunkfetch` and `vitest`.
  const folder = mkdtempSync(path.join(__dirname, '.scratch-'))
  try {
    writeFileSync(path.join(folder, 'recipe.spec.ts'), recipe('vitest'))
    expect(await run('node_modules/.bin/vitest', ['run', '--dir', folder], { env })).toMatch(
      /Tests +1 passed/,
    )
  } finally {
    rmSync(folder, { recursive: true })
  }
}, 60_000)

test('an upload goes to its signed URL as that is, with no credential', async () => {
  server.answer(reply(200, '<Stored/>'))
  const target = '/bucket/a%20b.png?X-Amz-Credential=a%2Fb&X-Amz-Signature=c+d%3D'
  const more = `console.log(await putSigned('${server.base}${target}', new Blob(['hi'], { type: 'image/png' })))`
  expect(await runRecipe('An upload to a signed URL', more)).toEqual(['<Stored/>'])
  const { method, url, body, headers } = server.last
  expect([method, url, body, headers['content-type'], headers.authorization]).toEqual([
    'PUT',
    target,
    'hi',
    'image/png',
    undefined,
  ])
})

const withFetchUser = (block) => `import * as library from 'thunkfetch'
  const fetchUser = library.createFetcher({ base: 'https://api.example.com/' })
  ${block}`

test("the reference's catch takes a 404, and throws on any other error", async () => {
  server.answer(json('gone', 404), reply(500))
  const block = withFetchUser(blockUnder('docs/reference.md', 'Errors'))
  expect(await runBlock(block, '')).toEqual(['no such user gone'])
  await expect(runBlock(block, '')).rejects.toThrow(': 500')
})

test("the reference's envelope is opened", async () => {
  server.answer(json({ items: [1] }))
  const more = `console.log(await listPosts.with({ base: '${server.base}' })())`
  expect(await runBlock(blockUnder('docs/reference.md', 'An envelope'), more)).toEqual(['[ 1 ]'])
})

test('a mock gives a Response, and one that has only json is refused', async () => {
  const more = `const fetch = () => ({ ok: true, status: 200, json: async () => 1 })
    console.log(await fetchUser.with({ fetch })().catch(String))`
  expect(await runBlock(withFetchUser(recipe('Tests and mocks')), more)).toEqual([
    'Ada',
    'TypeError: fetch must give a Response',
  ])
})

test("a desktop app's fetch is retried after a string or a plain error, but no abort", async () => {
  const block = blockUnder('docs/native.md', 'Tauri, Electron and Capacitor')
  const more = `const failures = ['error sending request', Error('net::ERR_CONNECTION_RESET')]
    const fetch = (...call) => failures.length ? Promise.reject(failures.shift()) : globalThis.fetch(...call)
    console.log((await send('${server.base}')).status)
    failures.push('Request cancelled', 'unused')
    console.log(await send('/', { signal: AbortSignal.abort() }).catch(String), failures.length)`
  expect(await runBlock(block, more)).toEqual(['200', 'Request cancelled 1'])
})

// The manual's recipe for server rendering, in a SvelteKit app that is built for production.
import assert from 'node:assert/strict'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { after, before, test } from 'node:test'
import { writeRecipe } from './recipe.mjs'
import { listen } from './server.mjs'
import { startApp } from './sveltekit-app.mjs'

/** Each visitor's books, by cookie. Every visitor's first request fails, and has to be retried. */
const shelves = new Map()
const api = createServer(async (request, response) => {
  const { cookie, 'x-through': through } = request.headers
  const answer = (status, body) => response.writeHead(status).end(JSON.stringify(body))
  if (through !== 'sveltekit') return answer(400)
  if (request.url === '/echo/books') return answer(200, [cookie, request.headers.authorization])
  if (!cookie) return answer(401)
  if (!shelves.has(cookie)) return (shelves.set(cookie, [cookie]), answer(503))
  if (request.method === 'POST') {
    const { title } = await json(request)
    if (!title) return answer(422, 'no title')
    shelves.get(cookie).push(title)
  }
  answer(200, shelves.get(cookie))
})

let base, stop
before(async () => {
  const origin = await listen(api)
  ;({ base, stop } = await startApp((cwd) => writeRecipe('SvelteKit', cwd, origin)))
})
after(() => (stop?.(), api.close()))

/** Opens the page, or with `fields` submits its form. Gives the status, and the text or location. */
async function visit(cookie, fields) {
  const response = await fetch(base, {
    ...(fields && { method: 'POST', body: new URLSearchParams(fields) }),
    headers: { accept: 'text/html', origin: base, 'x-protocol': 'http', ...(cookie && { cookie }) },
    redirect: 'manual',
  })
  const paragraphs = (await response.text()).match(/(?<=<p>).*?(?=<\/p>)/g)
  return [response.status, response.headers.get('location') ?? paragraphs?.join('. ')]
}

test("a load sends each visitor's own cookie, through SvelteKit's fetch and the retries", async () => {
  const cookies = Array.from({ length: 20 }, (_, id) => `id=${id}`)
  assert.deepEqual(
    await Promise.all(cookies.map((cookie) => visit(cookie))),
    cookies.map((cookie) => [200, `Books: ${cookie}. Problem: none`]),
  )
})

test('the API gets what cookies.set has changed, and every other value as it came', async () => {
  assert.deepEqual(await visit('id=stale; signed=s%3Aa+b/c==; renew=1'), [
    200,
    'Books: id=fresh%3B %C3%A9; signed=s%3Aa+b/c==. Problem: none',
  ])
})

test('a form action adds a book, or shows its 422', async () => {
  await visit('id=a')
  assert.deepEqual(await visit('id=a', { title: 'Emma' }), [
    200,
    'Books: id=a, Emma. Problem: none',
  ])
  assert.deepEqual(await visit('id=a', { title: '' }), [
    422,
    'Books: id=a, Emma. Problem: no title',
  ])
})

test('a redirect() from onError ends a load, and an action that uses safe', async () => {
  assert.deepEqual(await visit(), [303, '/sign-in'])
  assert.deepEqual(await visit(undefined, { title: 'Emma' }), [303, '/sign-in'])
})

test("another base gets none of a visitor's credentials", async () => {
  const headers = { cookie: 'id=a', authorization: 'Basic own', 'x-protocol': 'http' }
  const seenAt = async (host) => {
    const query = new URLSearchParams({ base: `http://${host}:${api.address().port}/echo` })
    return (await fetch(`${base}/elsewhere?${query}`, { headers })).json()
  }
  assert.deepEqual(await seenAt('127.0.0.1'), ['id=a', null])
  assert.deepEqual(await seenAt('localhost'), [null, null])
})

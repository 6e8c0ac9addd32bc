// The recipes of docs/sessions.md that need a browser.
import { sleep } from '../support/async'
import { blockUnder } from '../support/markdown'
import { root } from '../support/root'
import { json, reply, useServer } from '../support/server'
import { addBundle, usePage } from './page'

const tab = usePage()
const { server } = tab
const api = useServer()
const recipe = (heading) => blockUnder('docs/sessions.md', heading)
const load = (page, contents) =>
  addBundle(page, 'recipe', { stdin: { contents, loader: 'ts', resolveDir: root } })

test('a cookie session on another origin is renewed, and each POST has its CSRF header', async () => {
  api.answer((request, response) => {
    const { method, url, headers } = request
    response.setHeader('access-control-allow-origin', server.base)
    response.setHeader('access-control-allow-credentials', 'true')
    response.setHeader('access-control-allow-headers', 'x-csrf-token')
    if (url === '/session' && method === 'POST')
      response.setHeader('set-cookie', 'id=new; HttpOnly')
    const isAllowed = method === 'OPTIONS' || url === '/session' || /id=new/.test(headers.cookie)
    reply(isAllowed ? 204 : 401)(request, response)
  })
  await load(tab.page, recipe('A cookie session').replace('https://api.example.com', api.base))
  await tab.run(async () => {
    for (const cookie of ['xcsrf=other', 'csrf=a%3D']) document.cookie = `${cookie}; path=/`
    await window.recipe.endpoint({ buildURI: () => 'notes', buildBody: () => 'a' })()
    await window.recipe.endpoint({ buildURI: () => 'notes' })()
  })
  const sent = api.requests.filter(({ method }) => method !== 'OPTIONS')
  expect(
    sent.map(({ method, url, headers }) => [
      method,
      url,
      headers['x-csrf-token'],
      headers.authorization,
    ]),
  ).toEqual([
    ['POST', '/notes', 'a=', undefined],
    ['POST', '/session', 'a=', undefined],
    ['POST', '/notes', 'a=', undefined],
    ['GET', '/notes', undefined, undefined],
  ])
})

describe('two tabs and a single-use refresh token', () => {
  /** Each tab's call gets a 401 at the same time. Gives the statuses that they end with. */
  async function race(block) {
    let unspent = 0
    server.answer(async (request, response) => {
      const { url, headers } = request
      if (url === '/') return reply(200, '', { 'content-type': 'text/html' })(request, response)
      if (url !== '/api/session') return reply(headers.authorization ? 200 : 401)(request, response)
      if (headers.cookie !== `refresh=${unspent}`) return reply(403)(request, response)
      const cookie = `refresh=${++unspent}; Path=/; HttpOnly`
      await sleep(500)
      json('token', 200, { 'set-cookie': cookie })(request, response)
    })
    const context = await tab.page.context().browser().newContext()
    try {
      await context.addCookies([{ name: 'refresh', value: '0', url: server.base }])
      const pages = [await context.newPage(), await context.newPage()]
      for (const page of pages) await page.goto(server.base).then(() => load(page, block))
      const call = async () =>
        (await window.recipe.endpoint({ request: { method: 'POST' } }).safe()).status
      return (await Promise.all(pages.map((page) => page.evaluate(call)))).sort()
    } finally {
      await context.close()
    }
  }
  const block = recipe('Two tabs and a single-use refresh token')

  test('under the lock, both are renewed', async () => {
    expect(await race(block)).toEqual([200, 200])
  })

  test('with a lock that is shared, one spends the token again', async () => {
    expect(await race(block.replace("'refresh',", "'refresh', { mode: 'shared' },"))).toEqual([
      200, 403,
    ])
  })
})

test('plain data survives structuredClone, where an error and a result do not', async () => {
  server.answer(json('why', 404), json('why', 404), json('Ada'))
  await load(
    tab.page,
    `${recipe('An error as plain data')}
    export const fetchUser = thunkfetch.createFetcher({ base: '/user' })`,
  )
  const copies = await tab.run(async () => {
    const { fetchUser, loadUser } = window.recipe
    const copy = (value) =>
      Promise.resolve(value)
        .then(structuredClone)
        .catch(({ name }) => name)
    const { kind, status, data } = await copy(fetchUser().catch((error) => error))
    return [
      [kind, status, data],
      await copy(loadUser()),
      await copy(loadUser()),
      await copy(fetchUser.safe()),
    ]
  })
  expect(copies).toEqual([
    [undefined, undefined, undefined],
    { failure: { kind: 'http', status: 404, data: 'why' } },
    { user: 'Ada' },
    'DataCloneError',
  ])
})

test('axios sends an XSRF header by itself, and its port does not', async () => {
  for (const index of [0, 1]) {
    const block = blockUnder('docs/migration.md', 'An axios instance with interceptors', index)
    await load(tab.page, `const session = {}\n${block.replace('https://api.example.com', '')}`)
    await tab.run(() => ((document.cookie = 'XSRF-TOKEN=a'), window.recipe.addUser({})))
  }
  expect(server.requests.map(({ headers }) => headers['x-xsrf-token'])).toEqual(['a', undefined])
})

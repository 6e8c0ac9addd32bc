import { readFileSync } from 'node:fs'
import { byExpress } from '../support/express'
import { root } from '../support/root'
import { blockUnder, recipe } from '../support/markdown'
import { hang, json, reply } from '../support/server'
import { addBundle, usePage } from './page'

const tab = usePage()
const { server } = tab

/** Bundles a recipe with `more` code, and puts what they export on the page as `window.recipe`. */
function load(block, more = '') {
  const contents = `${block}\n${more}
    const fetchUser = thunkfetch.createFetcher({ buildURI: (request, [id]) => '/users/' + id })`
  return addBundle(tab.page, 'recipe', { stdin: { contents, loader: 'ts', resolveDir: root } })
}

describe('TanStack Query', () => {
  beforeEach(() =>
    load(
      recipe('TanStack Query'),
      `import { QueryClient } from '@tanstack/query-core'
      export const client = new QueryClient({ defaultOptions: { queries: { retryDelay: 0 } } })
      export const ask = (id) => client.query(userQuery(id)).catch((error) => error.status)`,
    ),
  )

  test('a 503 is retried, and a 404 is not', async () => {
    server.answer(json({}, 503), json({ name: 'Ada' }), json({}, 404))
    expect(await tab.run(() => window.recipe.ask(1))).toEqual({ name: 'Ada' })
    expect(await tab.run(() => window.recipe.ask(2))).toBe(404)
    expect(server.requests.map(({ url }) => url)).toEqual(['/users/1', '/users/1', '/users/2'])
  })

  test('a cancelled query closes its connection', async () => {
    const arrival = new Promise((resolve) => server.answer(resolve))
    await tab.run(() => void window.recipe.ask(1))
    const { closed } = await arrival
    await tab.run(() => window.recipe.client.cancelQueries())
    await expect(closed).resolves.toBeUndefined()
  })
})

test.each([
  ['Ada', json({ name: 'Ada' })],
  ['No such user', json({}, 404)],
  ['Unavailable', json({}, 500)],
  ['Loading', hang],
])('SWR renders "%s"', async (text, handler) => {
  server.answer(handler)
  await load(
    recipe('SWR'),
    `import { createElement } from 'react'
    import { createRoot } from 'react-dom/client'
    createRoot(document.body).render(createElement(() => createElement('p', {}, useUserName(1))))`,
  )
  expect(await tab.page.getByText(text).textContent()).toBe(text)
})

test('Link pagination follows absolute and relative links to the end', async () => {
  server.answer(
    json([1, 2], 200, { link: `<${server.base}/api/posts?page=2&a=b,c>; rel="next"` }),
    json([3], 200, { link: '<?page=1>; rel="prev", <?page=3>; rel=next, <?page=3>; rel="last"' }),
    json([4], 200, { link: '<?page=2>; rel="prev"' }),
  )
  await load(blockUnder('docs/streams.md', 'Pages'))
  expect(await tab.run(() => Array.fromAsync(window.recipe.allPosts()))).toEqual([1, 2, 3, 4])
  expect(server.requests.map(({ url }) => url)).toEqual([
    '/api/posts',
    '/api/posts?page=2&a=b,c',
    '/api/posts?page=3',
  ])
})

const attachment = (name) => byExpress((response) => response.attachment(name).send('a,b'))
const disposed = (header) =>
  reply(200, 'a,b', {
    'content-type': 'text/csv',
    ...(header && { 'content-disposition': header }),
  })

test.each([
  ['Übersicht 报告; 100%.csv', attachment('Übersicht 报告; 100%.csv')],
  ['a; b 100%.csv', attachment('a; b 100%.csv')],
  ['€.csv', disposed("attachment; filename*=utf-8'en'%E2%82%AC.csv; filename=EUR.csv")],
  ['bare.csv', disposed("attachment; filename=bare.csv; filename*=UTF-8''%E2")],
  ['download.csv', disposed(undefined)],
])('a download is saved as %s', async (name, answer) => {
  await load(recipe('Saving a download in a browser'))
  server.answer(answer)
  const saving = tab.page.waitForEvent('download')
  await tab.run(() => window.recipe.saveReport(1))
  const saved = await saving
  expect([saved.suggestedFilename(), readFileSync(await saved.path(), 'utf8')]).toEqual([
    name,
    'a,b',
  ])
})

test("under OpenTelemetry, a break leaves a stream open, and the manual's abort closes it", async () => {
  const events = { 'content-type': 'text/event-stream' }
  server.answer((request, response) =>
    response.writeHead(200, events).write('event: done\ndata: a\n\n'),
  )
  const block = blockUnder('docs/streams.md', 'When a monitoring tool keeps the connection open')
  const monitoring = `import { FetchInstrumentation } from '@opentelemetry/instrumentation-fetch'
    new FetchInstrumentation().enable()`

  await load(block.replace('controller.abort()', ''), monitoring)
  expect(await tab.run(() => window.recipe.untilDone())).toBe('a')
  const left = server.last
  await load(block)
  expect(await tab.run(() => window.recipe.untilDone())).toBe('a')
  await server.last.closed
  expect(await Promise.race([left.closed, 'open'])).toBe('open')
})

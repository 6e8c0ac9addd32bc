// What the manual says of plain data and of axios's CSRF header, which takes a browser.
import { blockUnder } from '../support/markdown'
import { root } from '../support/root'
import { json } from '../support/server'
import { addBundle, usePage } from './page'

const tab = usePage()
const { server } = tab
const recipe = (heading) => blockUnder('docs/servers.md', heading)
const load = (page, contents) =>
  addBundle(page, 'recipe', { stdin: { contents, loader: 'ts', resolveDir: root } })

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
    const block = blockUnder('docs/migration.md', '1. Replace the instance', index)
    await load(tab.page, `const session = {}\n${block.replace('https://api.example.com', '')}`)
    await tab.run(() => ((document.cookie = 'XSRF-TOKEN=a'), window.recipe.api.post('users', {})))
  }
  expect(server.requests.map(({ headers }) => headers['x-xsrf-token'])).toEqual(['a', undefined])
})

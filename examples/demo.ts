// An app's API module, against a loopback server. Run it with: npm run demo
import { createFactory, isFetcherError, uri, withAuth } from 'thunkfetch'
import { serveBlog, type Post, type User } from './servers/blog.js'

const endpoint = createFactory({
  base: await serveBlog(),
  request: { headers: { accept: 'application/json' } },
  fetch: withAuth(fetch, { token: () => 'demo' }),
  timeout: 10_000,
  filterResponse: ({ data }: { data: unknown }) => data,
})

const fetchUser = endpoint<[id: number], User>({ buildURI: (_, [id]) => uri`users/${id}` })
const createUser = endpoint<[name: string], User>({
  buildURI: () => 'users',
  buildBody: (_, [name]) => ({ name }),
})
const deleteUser = endpoint<[id: number]>({
  request: { method: 'DELETE' },
  buildURI: (_, [id]) => uri`users/${id}`,
})
const fetchReport = endpoint({ buildURI: () => 'slow-report' })

// One function for many calls: each gets the response type of its own descriptor.
const read = endpoint<
  | { args: [`users/${number}`]; response: User }
  | { args: ['posts', { page: number }]; response: Post[] }
>({ buildURI: (_, [path]) => path, buildGet: (_, [, query]) => query })

console.log('GET   ', await fetchUser(12))

const grace = await createUser('Grace')
console.log('POST  ', grace)
await deleteUser(grace.id)

console.log('union ', (await read('users/14')).name, (await read('posts', { page: 2 }))[0]?.title)

const refused = await createUser.safe('')
if (!refused.ok && refused.status === 422) console.log('error ', refused.status, refused.data)

try {
  await fetchReport.with({ timeout: 100 })()
} catch (error) {
  if (!isFetcherError(error)) throw error
  console.error(error.message)
}

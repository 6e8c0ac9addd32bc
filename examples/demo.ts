// A tour of createFetcher. Run it with: npm run demo
import { createFetcher, isFetcherError, uri } from 'thunkfetch'
import { serve } from './serve.js'

interface User {
  id: number
  name: string
}
interface Post {
  title: string
}

const base = await serve(async (request) => {
  const { pathname, searchParams } = new URL(request.url)
  if (pathname === '/posts') return Response.json([{ title: `Page ${searchParams.get('page')}` }])
  if (request.method === 'GET') {
    return Response.json({ id: Number(pathname.split('/').pop()), name: 'Ada' })
  }
  const { name } = (await request.json()) as User
  return name
    ? Response.json({ id: 13, name }, { status: 201 })
    : Response.json({ field: 'name', problem: 'must not be empty' }, { status: 422 })
})

const fetchUser = createFetcher<[id: number], User>({
  base,
  buildURI: (request, [id]) => uri`users/${id}`,
})
console.log('GET   ', await fetchUser(12))

const createUser = createFetcher<[name: string], User>({
  base,
  buildURI: () => 'users',
  buildBody: (request, [name]) => ({ name }),
})
console.log('POST  ', await createUser('Grace'))

// One function for a whole API: each call gets the response type of its own descriptor.
type Api =
  | { args: [`users/${number}`]; response: User }
  | { args: ['posts', { page: number }]; response: Post[] }

const api = createFetcher<Api>({
  base,
  buildURI: (request, [path]) => path,
  buildGet: (request, [, query]) => query,
})
console.log('union ', (await api('users/14')).name, (await api('posts', { page: 2 }))[0]?.title)

try {
  await createUser('')
} catch (error) {
  if (!isFetcherError(error)) throw error
  console.log('error ', error.status, error.data)
}

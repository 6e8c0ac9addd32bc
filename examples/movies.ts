// One typed function for each endpoint, over shared options. Run it with: npx tsx examples/movies.ts
import { createFactory, uri } from 'thunkfetch'
import { serveMovies, type Movie } from './servers/movies.js'

const endpoint = createFactory({
  base: await serveMovies(),
  request: { headers: { authorization: 'Bearer demo' } },
  timeout: 10_000,
  filterResponse: ({ results }: { results: unknown }) => results,
})

const searchMovies = endpoint<[title: string, after?: number], Movie[]>({
  buildURI: () => 'search',
  buildGet: (_, [title, after]) => ({ title, after }),
})
const findMovie = endpoint<[id: number], Movie>({
  buildURI: (_, [id]) => uri`movies/${id}`,
  errorHandler: false,
})
const addMovie = endpoint<[title: string, year: number], Movie>({
  buildURI: () => 'movies',
  buildBody: (_, [title, year]) => ({ title, year }),
})
const removeMovie = endpoint<[id: number]>({
  request: { method: 'DELETE' },
  buildURI: (_, [id]) => uri`movies/${id}`,
})
const suggestMovies = endpoint<[], Movie[]>({ buildURI: () => 'suggestions', timeout: 100 })

console.log((await searchMovies('Moon')).map(({ title }) => title).join(', '))
console.log((await searchMovies('Moon', 1920)).map(({ title }) => title).join(', '))

const { id } = await addMovie('Metropolis', 1927)
console.log((await findMovie(id))?.title)
await removeMovie(id)
console.log(await findMovie(id))

const refused = await addMovie.safe('Too early', 1850)
if (!refused.ok && refused.status === 422) console.error('Refused:', refused.data)

const suggested = await suggestMovies.safe()
if (!suggested.ok) console.error(String(suggested.error))

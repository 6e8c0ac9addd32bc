// One typed function for each endpoint, over shared options. Run it with: npx tsx examples/movies.ts
import { createFetcher, uri, type SharedOptions } from 'thunkfetch'
import { serve } from './serve.js'

interface Movie {
  id: number
  title: string
  year: number
}

const movies: Movie[] = [
  { id: 1, title: 'A Trip to the Moon', year: 1902 },
  { id: 2, title: 'Woman in the Moon', year: 1929 },
  { id: 3, title: 'Metropolis', year: 1927 },
]
const base = await serve(({ url }) => {
  const { pathname, searchParams } = new URL(url)
  if (searchParams.get('key') !== 'demo') return new Response('No key', { status: 401 })
  if (pathname === '/search') {
    const matches = ({ title, year }: Movie) =>
      title.includes(searchParams.get('title') ?? '') && year > Number(searchParams.get('after'))
    return Response.json({ results: movies.filter(matches) })
  }
  const movie = movies.find(({ id }) => pathname === `/movies/${id}`)
  return movie ? Response.json(movie) : new Response('No such movie', { status: 404 })
})

// The query of the base goes with every call.
const shared: SharedOptions = { base: `${base}?key=demo` }

const searchMovies = createFetcher<[title: string, after?: number], Movie[], { results: Movie[] }>({
  ...shared,
  buildURI: () => 'search',
  buildGet: (request, [title, after]) => ({ title, after }),
  filterResponse: ({ results }) => results,
})

const findMovie = createFetcher<[id: number], Movie>({
  ...shared,
  buildURI: (request, [id]) => uri`movies/${id}`,
  errorHandler: false,
})

console.log((await searchMovies('Moon')).map(({ title }) => title).join(', '))
console.log((await searchMovies('Moon', 1920)).map(({ title }) => title).join(', '))
console.log((await findMovie(3))?.title)
console.log(await findMovie(99))

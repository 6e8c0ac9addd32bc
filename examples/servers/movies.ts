import { neverAnswer, serve } from '../serve.js'

export interface Movie {
  id: number
  title: string
  year: number
}

let movies: Movie[] = [
  { id: 1, title: 'A Trip to the Moon', year: 1902 },
  { id: 2, title: 'Woman in the Moon', year: 1929 },
]

/** The API behind the movies example. It wants a token, and puts each answer in `{ results }`. */
export const serveMovies = () =>
  serve(async (request) => {
    const { pathname, searchParams } = new URL(request.url)
    if (request.headers.get('authorization') !== 'Bearer demo') {
      return new Response('Sign in first', { status: 401 })
    }
    if (pathname === '/suggestions') return neverAnswer()
    if (pathname === '/search') {
      const matches = ({ title, year }: Movie) =>
        title.includes(searchParams.get('title') ?? '') && year > Number(searchParams.get('after'))
      return Response.json({ results: movies.filter(matches) })
    }
    if (request.method === 'POST') {
      const added = { ...((await request.json()) as Movie), id: movies.length + 1 }
      if (added.year < 1888) return Response.json({ year: 'is before any film' }, { status: 422 })
      movies.push(added)
      return Response.json({ results: added }, { status: 201 })
    }
    const movie = movies.find(({ id }) => pathname === `/movies/${id}`)
    if (!movie) return new Response('No such movie', { status: 404 })
    if (request.method === 'GET') return Response.json({ results: movie })
    movies = movies.filter((other) => other !== movie)
    return new Response(null, { status: 204 })
  })

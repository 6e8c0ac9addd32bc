import { neverAnswer, serve } from '../serve.js'

export interface User {
  id: number
  name: string
}
export interface Post {
  title: string
}

/** The API behind the demo. It wants a token, and puts each answer in `{ data }`. */
export const serveBlog = () =>
  serve(async (request) => {
    const { pathname, searchParams } = new URL(request.url)
    if (request.headers.get('authorization') !== 'Bearer demo') {
      return new Response('Sign in first', { status: 401 })
    }
    if (pathname === '/slow-report') return neverAnswer()
    if (pathname === '/posts') {
      return Response.json({ data: [{ title: `Page ${searchParams.get('page')}` }] })
    }
    if (request.method === 'DELETE') return new Response(null, { status: 204 })
    if (request.method === 'GET') {
      return Response.json({ data: { id: Number(pathname.split('/').pop()), name: 'Ada' } })
    }
    const { name } = (await request.json()) as User
    return name
      ? Response.json({ data: { id: 13, name } }, { status: 201 })
      : Response.json({ field: 'name', problem: 'must not be empty' }, { status: 422 })
  })

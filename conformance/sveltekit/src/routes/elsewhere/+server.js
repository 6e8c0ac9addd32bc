import { listBooks } from '../../lib/server/api.js'

export const GET = async ({ url }) =>
  Response.json(await listBooks.with({ base: url.searchParams.get('base') })())

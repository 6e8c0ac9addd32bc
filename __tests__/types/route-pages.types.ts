import type { paths } from '@octokit/openapi-types'
import { expectTypeOf } from 'expect-type'
import { createRestFetcher, createSchemaFetcher, paginate } from 'thunkfetch'
import type { FromOpenAPI, PageReader } from 'thunkfetch'
import { z } from 'zod'

type Items<TItem> = AsyncIterableIterator<TItem>
interface Book {
  id: number
  title: string
}
interface Page {
  results: Book[]
  next: string | null
}

// Routes that are written by hand.
const api = createRestFetcher<{
  'GET /books': { query?: { tag?: string }; response: Page }
  'GET /list': { response: Book[] }
  'GET /shelves/:id': { response: readonly Book[] | undefined }
  'GET /untyped': { query?: { tag?: string } }
}>()

const books = await api('GET /books', {
  responseType: paginate({
    items: (page) => page.results,
    next: (page) => (expectTypeOf(page).toEqualTypeOf<Page>(), page.next),
  }),
})
expectTypeOf(books).toEqualTypeOf<Items<Book>>()
expectTypeOf(await api('GET /list', { responseType: paginate() })).toEqualTypeOf<Items<Book>>()
const shelf = await api('GET /shelves/:id', {
  params: { id: 1 },
  responseType: paginate({ next: (page) => page.length > 0 && { after: page.at(-1)?.id } }),
})
expectTypeOf(shelf).toEqualTypeOf<Items<Book>>()
const titles = await api.with({ timeout: 1 }).safe('GET /list', {
  responseType: paginate({ items: (page) => page.map(({ title }) => title) }),
})
if (titles.ok) expectTypeOf(titles.data).toEqualTypeOf<Items<string>>()
// error: Property 'rows' does not exist on type 'Page'
await api('GET /books', { responseType: paginate({ items: (page) => page.rows }) })

// The pages of a route with no type are lists of anything.
const untyped = await api('GET /untyped', {
  responseType: paginate({ next: (page) => page.length > 0 && { after: page[0] } }),
})
expectTypeOf(untyped).toEqualTypeOf<Items<unknown>>()
const anyRoute = await createRestFetcher()('GET /a', {
  responseType: paginate({ next: (page) => page.length > 0 && { page: 2 } }),
})
expectTypeOf(anyRoute).toEqualTypeOf<Items<unknown>>()

// Types that are written win over the route's.
const written = await api('GET /list', { responseType: paginate<string>() })
expectTypeOf(written).toEqualTypeOf<Items<string>>()
const wrapped = paginate<Book, { data: Page }>({ items: ({ data }) => data.results })
expectTypeOf(await api('GET /books', { responseType: wrapped })).toEqualTypeOf<Items<Book>>()
const annotated = await api('GET /list', {
  responseType: paginate({ items: (page: { ids: number[] }) => page.ids }),
})
expectTypeOf(annotated).toEqualTypeOf<Items<number>>()
export const readers: PageReader<Book>[] = [wrapped, paginate(), async () => books]

// Another function still gets its parameters' types.
const status = await api('GET /books', { responseType: (response) => response.status })
expectTypeOf(status).toBeNumber()

// A document's types, with their markers.
interface Marked {
  '/books': {
    get: {
      responses: {
        200: { content: { 'application/json': { results: { id: { $read: number } }[] } } }
        204: { content?: never }
      }
    }
  }
}
const marked = await createRestFetcher<FromOpenAPI<Marked>>()('GET /books', {
  responseType: paginate({ items: (page) => page.results }),
})
expectTypeOf(marked).toEqualTypeOf<Items<{ id: number }>>()

const github = createRestFetcher<FromOpenAPI<paths>>()
const params = { owner: 'a', repo: 'b' }
for await (const issue of await github('GET /repos/{owner}/{repo}/issues', {
  params,
  responseType: paginate(),
})) {
  expectTypeOf(issue.title).toBeString()
}

// No schema checks a page, so its dates are still text.
const checked = createSchemaFetcher({
  'GET /days': { response: z.array(z.string().transform((text) => new Date(text))) },
  'GET /untyped': {},
})
expectTypeOf(await checked('GET /days', { responseType: paginate() })).toEqualTypeOf<
  Items<string>
>()
expectTypeOf(await checked('GET /untyped', { responseType: paginate() })).toEqualTypeOf<
  Items<unknown>
>()

// The page's type makes no reader unfit for another's place.
let reader = paginate<Book>()
if (params.owner) reader = wrapped
await api('GET /books', { responseType: reader })

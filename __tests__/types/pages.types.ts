import { expectTypeOf } from 'expect-type'
import { createFactory, createRestFetcher, eventSource, paginate } from 'thunkfetch'
import type { ResponseReader, ServerSentEvent } from 'thunkfetch'

interface Issue {
  title: string
}
interface Page {
  rows: Issue[]
  cursor: string | null
}
const endpoint = createFactory({ filterResponse: ({ data }: { data: unknown }) => data })

for await (const issue of await endpoint({ responseType: paginate<Issue>() })()) {
  expectTypeOf(issue).toEqualTypeOf<Issue>()
}
const byCursor = paginate({
  items: (page: Page) => page.rows,
  next: ({ cursor }) => cursor && { cursor },
})
expectTypeOf(await createRestFetcher()('GET /a', { responseType: byCursor })).toEqualTypeOf<
  AsyncIterableIterator<Issue>
>()
endpoint<[id: number], AsyncIterable<Issue>>({ responseType: byCursor })
// error: 'string | null' is not assignable
paginate<Issue, Page>({ items: (page) => page.cursor })

for await (const event of await endpoint({ responseType: eventSource({ retries: 3 }) })()) {
  expectTypeOf(event).toEqualTypeOf<ServerSentEvent>()
}

const job = endpoint({
  responseType: async (response, init, { url, send }) =>
    (await send(url, { responseType: 'text' })).data,
})
expectTypeOf(await job()).toBeString()

declare const decoder: ResponseReader<number>
endpoint({ responseType: decoder })

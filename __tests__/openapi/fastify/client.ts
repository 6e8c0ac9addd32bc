// project.ts compiles this beside the module that the manual's command writes.
import { byContentType, sse, withAuth } from 'thunkfetch'
import { createAPI } from './api.js'

export async function callAll(base: string) {
  const api = createAPI({
    base,
    fetch: withAuth((url, init) => fetch(url, init), { token: () => 't' }),
  })
  const params = { id: 2 }
  const refused = await api.safe('POST /books', { body: { title: 'Emma', copies: 0.5 } })
  const scan = new File(['png'], 'é "1".png', { type: 'image/png' })
  const form = { details: { pages: 3 }, settings: '{"dpi":300}', note: 'a\nb', scan }
  const file = await api('GET /books/{id}/file', { params, responseType: byContentType<Blob> })
  const cover: Blob = await api('GET /books/{id}/cover', { params })
  const events = await api('GET /feed', { responseType: sse() })
  return {
    listed: await api('GET /books', {
      query: { tags: ['a', 'b c'] },
      headers: { 'x-shelf': 'top' },
    }),
    added: await api('POST /books', { body: { title: 'Emma' } }),
    refused: !refused.ok && refused.status === 400 && refused.data.message,
    deleted: typeof (await api('DELETE /books/{id}', { params })),
    uploaded: await api('POST /books/{id}/scans', { params, body: form }),
    file: await file.text(),
    cover: [cover.type, await cover.text()],
    exported: await api('GET /export'),
    event: (await events.next()).value?.data,
    health: (await api('GET /health')).toUpperCase(),
  }
}

export const wrong = () =>
  // @ts-expect-error: the server sets the id
  createAPI()('POST /books', { body: { id: 1, title: 'Emma' } })

import { addBundle, usePage } from './page'

const tab = usePage()

test('a typed response is one that the platform itself accepts', async () => {
  await addBundle(tab.page, 'service', { entryPoints: ['dist/esm/service/index.js'] })

  const seen = await tab.run(async () => {
    const get = () => service.makeService('/api').get('/users/:id', { params: { id: 1 } })
    const response = await get()
    const cache = await caches.open('test')
    await cache.put('/kept', await get())
    return [
      response instanceof Response,
      response.body instanceof ReadableStream,
      (await response.clone().blob()).size,
      await response.json(),
      await (await cache.match('/kept')).json(),
    ]
  })
  expect(seen).toEqual([true, true, 11, { ok: true }, { ok: true }])
})

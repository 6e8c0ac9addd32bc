import { until } from '../support/async'
import { reply, stall } from '../support/server'
import { addBundle, usePage } from './page'

const tab = usePage()
const { server, run } = tab

test.each([
  ['/api/', 'users', '/api/users'],
  ['v1', 'users', '/app/v1/users'],
  ['/', '\\\t/other.test/x', '/other.test/x'],
])('the relative base %j and the path %j reach %s', async (base, path, url) => {
  const call = ([base, path]) => thunkfetch.createFetcher({ base, buildURI: () => path })()
  expect(await run(call, [base, path])).toEqual({ ok: true })
  expect(server.last.url).toBe(url)
})

test('a file is uploaded in a form', async () => {
  await run(() =>
    thunkfetch.createFetcher({
      base: '/upload',
      request: { headers: { 'content-type': 'multipart/form-data' } },
      buildBody: (request, [file]) => ({ file, title: 'é' }),
    })(new File(['hello'], 'hello.txt')),
  )
  const form = await new Response(server.last.bytes, { headers: server.last.headers }).formData()
  const file = form.get('file')
  expect([form.get('title'), file.name, await file.text()]).toEqual(['é', 'hello.txt', 'hello'])
})

test("mini refuses an input's list of files in an object", async () => {
  await addBundle(tab.page, 'mini', { entryPoints: ['src/mini/index.ts'] })
  const message = await run(() => {
    const chosen = new DataTransfer()
    chosen.items.add(new File(['a'], 'a.png'))
    return window.mini
      .createFetcher({ buildBody: () => ({ scans: chosen.files }) })()
      .catch(String)
  })
  expect([message, server.requests]).toEqual(['TypeError: scans needs FormData', []])
})

test('a blob keeps its bytes', async () => {
  server.answer(reply(200, Buffer.from([0, 255]), { 'content-type': 'image/png' }))
  const read = async () => {
    const blob = await thunkfetch.createFetcher({ base: '/a', responseType: 'blob' })()
    return [blob.type, ...new Uint8Array(await blob.arrayBuffer())]
  }
  expect(await run(read)).toEqual(['image/png', 0, 255])
})

test('an abort rejects with its reason, and closes the connection', async () => {
  server.answer(stall())
  const outcome = run(() => {
    window.controller = new AbortController()
    const fetcher = thunkfetch.createFetcher({ base: '/a' })
    return fetcher
      .with({ signal: window.controller.signal })()
      .catch((reason) => reason)
  })
  await until(() => server.last)
  await run(() => window.controller.abort('left'))
  expect(await outcome).toBe('left')
  await server.last.closed
})

test('dom stays inert until it is inserted', async () => {
  const html = `<tr><td><img src="/pixel" onerror="window.ran = true"></td></tr>
    <script>window.ran = true</script>text`
  server.answer(reply(200, html), reply(404))
  const nodes = await run(async () => {
    window.fragment = await thunkfetch.createFetcher({ base: '/rows', responseType: 'dom' })()
    await new Promise((resolve) => setTimeout(resolve, 200))
    return [...window.fragment.childNodes].map((node) => node.nodeName)
  })
  expect(nodes).toEqual(['TR', '#text', 'SCRIPT', '#text'])
  expect([await run(() => window.ran), server.requests.length]).toEqual([undefined, 1])

  await run(() => document.body.append(window.fragment))
  await until(() => server.last.url === '/pixel')
})

test.each(['fetch', 'xhrFetch'])(
  "a File with a uri or a toJSON goes as its bytes through %s, also an iframe's",
  async (name) => {
    await run(async (name) => {
      const frame = document.body.appendChild(document.createElement('iframe'))
      const fetch = name === 'xhrFetch' ? thunkfetch.xhrFetch() : undefined
      const send = thunkfetch.createFetcher({ base: '/', fetch, buildBody: (_, [body]) => body })
      for (const { File } of [window, frame.contentWindow]) {
        for (const added of [{ uri: 'blob:preview' }, { toJSON: () => 1 }]) {
          const file = Object.assign(new File(['the bytes'], 'a.txt'), added)
          await send(file)
          await send({ file })
        }
      }
    }, name)
    const bodies = server.requests.map(({ body }) => body)
    const field = expect.stringMatching(/filename="a.txt".*\r\nthe bytes\r\n/s)
    expect(bodies).toEqual(Array(4).fill(['the bytes', field]).flat())
  },
)

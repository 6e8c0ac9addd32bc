// React Native's responses come whole, its XMLHttpRequest has other defaults, and its URL only joins.
import * as full from 'thunkfetch'
import * as mini from 'thunkfetch/mini'
import { collect, countRequests, kindOf, messageOf, serving } from '../outcomes.js'

const { createFetcher, paginate, xhrFetch } = full
const fetchWith = (options) => createFetcher({ fetch: globalThis.reactNativeFetch, ...options })()
const secondPage = async (base, options) =>
  (await collect(fetchWith({ base, responseType: paginate({ maxPages: 2, ...options }) })))[1]
/** Of a URL on the server, what follows the name of the check. */
const afterName = (url) => url.replace(/^\/[^/]+/, '')

export const checks = {
  'JSON, text and streams are read with no base64, and JSON loses a byte-order mark': [
    [['é'], 'é', ['é', 2], 'é', 0],
    async (base) => {
      const reader = globalThis.nativeModules.FileReaderModule
      const before = reader.base64Reads
      const read = (text, responseType) => fetchWith({ base: serving(base, text), responseType })
      return [
        await read('\uFEFF["é"]', 'json'),
        await read('é', 'text'),
        await collect(read('\uFEFF"é"\n2', full.ndjson())),
        (await collect(read('data: é\n\n', full.sse())))[0].data,
        reader.base64Reads - before,
      ]
    },
  ],
  'a picked file is refused in a body with no content type, unless it is on the web': [
    Array(2).fill(['photo', 'photo', 'sent', 'sent']),
    (base) =>
      Promise.all(
        [full, mini].map((entry) => {
          const send = (uri, headers) =>
            entry
              .createFetcher({
                base: `${base}/echo`,
                request: { headers },
                buildBody: () => ({ title: 'a', photo: { uri, name: 'a.png', type: 'image/png' } }),
                fetch: globalThis.reactNativeFetch,
              })()
              .then(
                ({ body }) => JSON.parse(body).photo.uri === uri && 'sent',
                ({ message }) => /(photo).*(form-data|FormData)/.exec(message)?.[1],
              )
          return Promise.all([
            send('file:///a.png'),
            send('content://media/7'),
            send('https://a.test/a.png'),
            send('file:///a.png', { 'content-type': 'application/json' }),
          ])
        }),
      ),
  ],
  'xhrFetch keeps a cookie, and sends it': [
    ['session=a', 'session=a'],
    async (base) => {
      const call = createFetcher({ base: `${base}/cookie,echo`, fetch: xhrFetch() })
      await call()
      const answers = [await call(), await call.with({ credentials: 'include' })()]
      return answers.map(({ headers }) => headers.cookie)
    },
  ],
  'when the system gives up, xhrFetch fails as fetch does': [
    ['network', 'network'],
    async (base) => {
      const { Networking } = globalThis.nativeModules
      const { patience } = Networking
      Networking.patience = 50
      const hang = (fetch) => kindOf(fetchWith({ base: `${base}/hang`, fetch }))
      const kinds = [await hang(globalThis.reactNativeFetch), await hang(xhrFetch())]
      Networking.patience = patience
      return kinds
    },
  ],
  "the next page's keys go into the query": [
    ['/url?size=1&page=2', '/url?page=2'],
    async (base) => {
      const options = { next: () => ({ page: 2 }) }
      const urls = [`${base}/url?size=1`, `${base}/url`].map((url) => secondPage(url, options))
      return (await Promise.all(urls)).map(afterName)
    },
  ],
  'a link leads where it says': [
    ['/url?page=2', '/url?page=2', '/url/2', '/link?page=2', '/url?page=2'],
    async (base) => {
      const path = base.replace(/.*\//, '/')
      const links = [`${path}/url?page=2`, `${base}/url?page=2#a`, `${base}/url/2`, '?page=2']
      const urls = [...links, 'url?page=2'].map((to) =>
        secondPage(`${base}/link?to=${encodeURIComponent(to)}`),
      )
      return (await Promise.all(urls)).map(afterName)
    },
  ],
  'any other link is right or refused, and no other origin gets a request': [
    [true, true, true, true, true, 0],
    async (base) => {
      const elsewhere = `${base.replace('127.0.0.1', 'localhost')}-other`
      const follow = (to) => messageOf(secondPage(`${base}/link?to=${encodeURIComponent(to)}`))
      const foreign = [elsewhere, elsewhere.slice(5), `/\\${elsewhere.slice(7)}`]
      const refusals = await Promise.all(foreign.map((to) => follow(`${to}/url`)))
      const others = await Promise.all(['./url', `..${base.replace(/.*\//, '/')}/url`].map(follow))
      return [
        ...refusals.map((message) => /not on this origin/.test(message)),
        ...others.map((seen) => /^\/\w+\/url$|URL cannot resolve/.test(seen)),
        await countRequests(`${base}-other`),
      ]
    },
  ],
  "a wrapper's own error is not retried, whatever its wording": [
    1,
    async (base) => {
      let runs = 0
      const fail = () => (runs++, Promise.reject(Error('fetch failed: 404')))
      await kindOf(fetchWith({ base, fetch: full.withRetry(fail, { delay: 0 }) }))
      return runs
    },
  ],
}

// The checks for environments that have classes of their own, and less than a whole platform.
import * as full from 'thunkfetch'
import * as mini from 'thunkfetch/mini'
import * as openapi from 'thunkfetch/openapi'
import { kindOf } from '../outcomes.js'

const { withAuth, withRetry, withTimeout } = full

/** By name, `[what to expect, how to find out]`. `file` is this environment's file of "hi". */
export const checks = {
  'its own bodies pass, in both entries': [
    Array(2).fill(['hi', true, true]),
    async (base) => {
      const seen = []
      for (const { createFetcher } of [full, mini]) {
        const post = createFetcher({ base: `${base}/echo`, buildBody: (_, [body]) => body })
        const query = new URLSearchParams('a=1')
        const form = new FormData()
        form.append('a', 'b')
        seen.push([
          (await post(new Blob(['hi']))).body,
          await createFetcher({
            request: { body: query },
            fetch: (url, { body }) => new Response(`${body === query}`),
          })(),
          /name="a"\r\n\r\nb/.test((await post(form)).body),
        ])
      }
      return seen
    },
  ],
  'a query, and JSON': [
    ['a=1&a=2&f%5Bat%5D=1970-01-01T00%3A00%3A00.000Z', '{"uri":"é"}'],
    async (base) => {
      const { url, body } = await full.createFetcher({
        base: `${base}/echo`,
        buildGet: () => ({ a: new Set([1, 2]), f: { at: new Date(0) } }),
        buildBody: () => ({ uri: 'é' }),
      })()
      return [url.split('?')[1], body]
    },
  ],
  'a file in a multipart record': [
    true,
    async (base, file) => {
      const { body } = await full.createFetcher({
        base: `${base}/echo`,
        request: { headers: { 'content-type': 'multipart/form-data' } },
        buildBody: () => ({ files: [file] }),
      })()
      return /name="files"; filename="a.txt".*\r\nhi\r\n/s.test(body)
    },
  ],
  'a file, where an operation takes JSON too': [
    true,
    async (base, file) => {
      const choices = openapi.oneOf(openapi.multipart({}, true), openapi.json())
      const encode = openapi.createEncoder({ body: openapi.body(choices) })
      const { body } = await full.createRestFetcher({ base, encode })('POST /echo', {
        body: { file },
      })
      return /name="file"; filename="a.txt".*\r\nhi\r\n/s.test(body)
    },
  ],
  "a blob in an operation's form is sent whole, or refused": [
    true,
    async (base) => {
      const encode = openapi.createEncoder({ body: openapi.body(openapi.multipart()) })
      return full
        .createRestFetcher({ base, encode })('POST /echo', { body: { file: new Blob(['hi']) } })
        .then(
          ({ body }) => /name="file"; filename=.*\r\nhi\r\n/s.test(body),
          ({ message }) => fetch === globalThis.reactNativeFetch && /^file cannot be/.test(message),
        )
    },
  ],
  'a blob in a query or in JSON is refused': [
    ['TypeError', 'TypeError'],
    (base) => {
      const request = { headers: { 'content-type': 'application/json' } }
      const send = (builder) =>
        full.createFetcher({
          base: `${base}/echo`,
          request,
          [builder]: () => ({ f: new Blob([]) }),
        })()
      return Promise.all(['buildGet', 'buildBody'].map((builder) => kindOf(send(builder))))
    },
  ],
  'a timeout, and an abort beside one': [
    ['timeout', 'timeout', 'AbortError', 'AbortError'],
    async (base) => {
      const call = full.createFetcher({ base: `${base}/hang` })
      const aborting = () => {
        const controller = new AbortController()
        setTimeout(() => controller.abort(), 50)
        return call.with({ signal: controller.signal })
      }
      return [
        await kindOf(call.with({ timeout: 50 })()),
        await kindOf(call.with({ fetch: withTimeout(fetch, 50) })()),
        await kindOf(aborting().with({ timeout: 5000 })()),
        await kindOf(aborting().with({ fetch: withRetry(withTimeout(fetch, 5000)) })()),
      ]
    },
  ],
  'a form, through retries and a replay': [
    ['a=1', 'Bearer t'],
    async (base) => {
      const retrying = withRetry(withTimeout(fetch, 300), { retries: 3, delay: 0, readBody: true })
      const { body, headers } = await full.createFetcher({
        base: `${base}/503,reset,hang,401,echo`,
        request: {
          method: 'PUT',
          headers: { 'content-type': 'application/x-www-form-urlencoded' },
        },
        buildBody: () => ({ a: 1 }),
        fetch: withAuth(retrying, { token: () => 't', refresh() {} }),
      })()
      return [body, headers.authorization]
    },
  ],
}

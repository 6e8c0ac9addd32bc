// A file of expo-file-system is no `Blob`, and an app has three fetches that may send it.
import * as full from 'thunkfetch'
import * as mini from 'thunkfetch/mini'
import * as openapi from 'thunkfetch/openapi'
import { countRequests, kindOf, messageOf } from '../outcomes.js'

const upload = (entry, base, body, options) =>
  entry.createFetcher({ base: `${base}/echo`, buildBody: () => body, ...options })()
const operate = (base, body, fetch, styles) => {
  const encode = openapi.createEncoder({ body: openapi.body(openapi.multipart(styles)) })
  return full.createRestFetcher({ base, encode, fetch })('POST /echo', { body })
}
const partsOf = ({ body }) =>
  body
    .split(/--+\w+-*\r\n/)
    .slice(1, -1)
    .map((part) => part.replace('content-disposition: form-data; ', '').trim().split(/\s*\n/))
const filePart = ['name="file"; filename="a.txt"', 'content-type: text/plain', 'hi']
const formWith = (file) => {
  const form = new FormData()
  form.append('file', file)
  return form
}

/** A check that must come out the same through each fetch. */
const throughEach = (expected, check) => [
  Array(3).fill(expected),
  (base, file) =>
    Promise.all(
      [globalThis.expoFetch, globalThis.reactNativeFetch, full.xhrFetch()].map((fetch, index) =>
        check(`${base}-${index}`, file, fetch),
      ),
    ),
]

export const checks = {
  'a file goes as the body, under its own type or ours': throughEach(
    ['hi', 'text/plain', 'hi', 'a/b'],
    async (base, file, fetch) => {
      const request = { headers: { 'content-type': 'a/b' } }
      const answers = [
        await upload(full, base, file, { fetch }),
        await upload(full, base, file, { fetch, request, onRequest() {} }),
      ]
      return answers.flatMap(({ body, headers }) => [body, headers['content-type']])
    },
  ),
  'a hook and a wrapper can read the size of a file': [
    [2, 2],
    async (base, file) => {
      const sizes = []
      const onRequest = ({ body }) => void sizes.push(body.size)
      const fetch = (url, init) => (onRequest(init), globalThis.expoFetch(url, init))
      await upload(full, base, file, { onRequest, fetch })
      return sizes
    },
  ],
  "a development build's file, whose tag is 'File', goes too": throughEach(
    ['hi', [filePart]],
    async (base, { uri }, fetch) => {
      const file = new (class File extends globalThis.ExpoFile {
        get [Symbol.toStringTag]() {
          return 'File'
        }
      })(uri)
      const { body } = await upload(full, base, file, { fetch })
      return [body, partsOf(await upload(full, base, { file }, { fetch }))]
    },
  ),
  'a file goes as a field, also when it is sent again': throughEach(
    [['name="a"', '1'], filePart],
    async (base, file, inner) => {
      const fetch = full.withRetry(inner, { delay: 0 })
      const options = { base: `${base}/503,echo`, request: { method: 'PUT' }, fetch }
      return partsOf(await upload(full, base, { a: 1, file }, options))
    },
  ),
  "an operation's form has its JSON field, and a file of no type gets the document's": throughEach(
    [
      ['name="about"', 'content-type: application/json', '{"a":"é"}'],
      ['name="file"; filename="a.txt"', 'content-type: image/png', 'hi'],
      ['name="other"; filename="a.txt"', 'content-type: application/octet-stream', 'hi'],
    ],
    async (base, { uri }, fetch) => {
      const file = Object.defineProperty(new globalThis.ExpoFile(uri), 'type', { value: '' })
      const styles = { file: openapi.part('image/png', true) }
      return partsOf(await operate(base, { about: { a: 'é' }, file, other: file }, fetch, styles))
    },
  ),
  "xhrFetch sends a file that it is given itself, or in the app's own form": [
    ['hi', [filePart], [2, 'number']],
    async (base, file) => {
      const loaded = []
      const xhrFetch = full.xhrFetch({ onUpload: (progress) => loaded.push(progress.loaded) })
      const send = async (body) => (await xhrFetch(`${base}/echo`, { method: 'POST', body })).json()
      const answers = [await send(file), await send(formWith(file))]
      return [answers[0].body, partsOf(answers[1]), [loaded[0], typeof loaded[1]]]
    },
  ],
  "through Expo's fetch, mini sends a file, and a field may be a Blob": [
    [
      'hi',
      [['name="a"', '1'], filePart, ['name="b"; filename="blob"', 'é']],
      [['name="b"; filename="blob"', 'content-type: a/b', 'é']],
    ],
    async (base, file) => {
      const fetch = full.withRetry(globalThis.expoFetch)
      const options = { request: { method: 'PUT' }, fetch }
      return [
        (await upload(mini, base, file, options)).body,
        partsOf(await upload(full, base, { a: 1, file, b: new Blob(['é']) }, options)),
        partsOf(await operate(base, { b: new Blob(['é'], { type: 'a/b' }) }, fetch)),
      ]
    },
  ],
  'a file is refused where it would be lost': [
    [...Array(9).fill('TypeError'), 0],
    async (base, file) => {
      const asJSON = { request: { headers: { 'content-type': 'application/json' } } }
      const blob = new Blob(['hi'])
      const calls = [
        ...[{ file }, { files: [file] }].map((body) => upload(mini, base, body)),
        upload(full, base, { file }, asJSON),
        upload(full, base, undefined, { buildGet: () => ({ file }) }),
        upload(full, base, { file, bytes: Uint8Array.of(1) }),
        upload(full, base, { blob }, { fetch: globalThis.reactNativeFetch }),
        upload(full, base, { blob }, { fetch: full.xhrFetch() }),
        upload(full, base, formWith(blob), { fetch: full.xhrFetch() }),
        operate(base, { blob }, globalThis.reactNativeFetch),
      ]
      return [...(await Promise.all(calls.map(kindOf))), await countRequests(base)]
    },
  ],
  "a file's address fails under Expo's fetch, and goes through xhrFetch": [
    [true, true],
    async (base, { uri, name, type }) => {
      const request = { headers: { 'content-type': 'multipart/form-data' } }
      const send = (fetch) => upload(full, base, { file: { uri, name, type } }, { request, fetch })
      return [
        /Unsupported FormDataPart/.test(await messageOf(send(globalThis.expoFetch))),
        /filename="a.txt".*\r\nhi\r\n/s.test((await send(full.xhrFetch())).body),
      ]
    },
  ],
}

/** A slice has no address. Expo 55 cannot make one. */
export const sliceChecks = {
  "a file's slice goes through Expo's fetch, and xhrFetch refuses it": [
    ['i', 'i', 'i', 'TypeError'],
    async (base, file) => [
      (await upload(full, base, file.slice(1))).body,
      (await upload(mini, base, file.slice(1))).body,
      partsOf(await upload(full, base, { slice: file.slice(1) }))[0].at(-1),
      await kindOf(full.xhrFetch()(`${base}/echo`, { method: 'POST', body: file.slice(1) })),
    ],
  ],
}

// Generated calls go through bare fetch, and through random nestings of the wrappers.
import fc from 'fast-check'
import { collect, streamOf } from '../support/async'
import { useServer } from '../support/server'
import { invisible, nest } from '../support/wrappers'

const server = useServer()

const pairs = () => [['X-A', '1'], ['x-a', '2'], ['cookie', 'a=1'], ['Cookie', 'b=2']] // prettier-ignore
const formOf = (form) => (form.append('a', 'é'), form)

// Each part is made anew for each call, with a function that changes it right after the call.
const headerForms = {
  none: () => [undefined],
  record: () => [{ 'X-A': '1', 'x-a': '2' }, (headers) => (headers['X-A'] = 'late')],
  entries: () => [pairs(), (headers) => (headers[0][1] = 'late')],
  Headers: () => [new Headers(pairs()), (headers) => headers.set('x-a', 'late')],
  Map: () => [new Map(pairs()), (headers) => headers.clear()],
  typed: () => [{ 'Content-Type': 'a/b', 'Idempotency-Key': 'k' }],
  invalid: () => [{ 'a b': 'c' }],
}
const bodyForms = {
  none: () => [undefined],
  null: () => [null],
  string: () => ['é'],
  Blob: () => [new Blob(['a'], { type: 'a/c' })],
  Buffer: () => [Buffer.from('ab'), (body) => body.fill(0)],
  ArrayBuffer: () => [Uint8Array.of(97).buffer, (body) => new Uint8Array(body).fill(0)],
  DataView: () => [new DataView(Uint8Array.of(0, 97).buffer, 1), (body) => body.setUint8(0, 0)],
  URLSearchParams: () => [formOf(new URLSearchParams()), (body) => body.set('a', 'late')],
  FormData: () => [formOf(new FormData()), (body) => body.set('a', 'late')],
  stream: () => [streamOf('a', 'b')],
}
const signalForms = {
  none: () => undefined,
  null: () => null,
  live: () => new AbortController().signal,
  aborted: () => AbortSignal.abort('stop'),
}

const oneOf = (record) => fc.constantFrom(...Object.keys(record))
const often = (usual, arbitrary) => fc.oneof(fc.constant(usual), arbitrary)
const initSpec = fc.record({
  method: fc.constantFrom(undefined, 'GET', 'HEAD', 'POST', 'POST', 'put', 'PUT', 'DELETE'),
  headers: often('none', oneOf(headerForms)),
  body: often('none', oneOf(bodyForms)),
  signal: often('none', fc.constantFrom('null', 'live', 'live', 'aborted')),
  redirect: often(undefined, fc.constantFrom('follow', 'manual')),
  cache: often(undefined, fc.constantFrom('no-store', 'default')),
  referrer: often(undefined, fc.constantFrom('http://127.0.0.1/page', '')),
  referrerPolicy: often(undefined, fc.constant('unsafe-url')),
})
const callSpec = fc.record({
  path: fc.constantFrom('/200', '/200', '/204', '/404', '/302'),
  input: fc.oneof(fc.constantFrom('string', 'URL'), initSpec),
  init: fc.option(initSpec, { nil: undefined, freq: 3 }),
  initForm: fc.constantFrom('plain', 'plain', 'inherited', 'Request'),
  read: fc.constantFrom('text', 'json', 'blob', 'body', 'clone', 'twice', 'byob'),
})

/** Gives the two arguments of a call, and a function that changes all that can be changed in them. */
function makeArguments(spec) {
  const changes = []
  const part = (make) => {
    const [value, change] = make()
    changes.push(() => change?.(value))
    return value
  }
  const makeInit = ({ headers, body, signal, ...rest }) => ({
    ...rest,
    headers: part(headerForms[headers]),
    body: part(bodyForms[body]),
    signal: signalForms[signal](),
    duplex: body === 'stream' ? 'half' : undefined,
  })

  const url = server.base + spec.path
  const input = part(() => {
    if (spec.input === 'string') return [url]
    if (spec.input === 'URL') return [new URL(url), (input) => (input.search = 'late')]
    return [new Request(url, makeInit(spec.input)), ({ headers }) => headers.set('x-a', 'late')]
  })
  const init = part(() => {
    if (!spec.init) return []
    const plain = makeInit(spec.init)
    if (spec.initForm === 'Request') return [new Request('http://127.0.0.1/unused', plain)]
    return [
      spec.initForm === 'plain' ? plain : Object.create(plain),
      () => (plain.method = 'PATCH'),
    ]
  })
  return [input, init, () => changes.forEach((change) => change())]
}

const textOf = async (body) => Buffer.concat(await collect(body ?? [])).toString()
const reads = {
  text: (response) => response.text(),
  json: (response) => response.json(),
  blob: (response) => response.blob().then(({ size, type }) => [size, type]),
  body: (response) => textOf(response.body),
  clone: async (response) => [await textOf(response.clone().body), await response.text()],
  twice: async (response) => [await response.text(), await response.text()],
  byob: async ({ body }) =>
    (await body?.getReader({ mode: 'byob' }).read(new Uint8Array(1)))?.value[0],
}
const nameOf = (error) => error.name ?? error

/** What the caller sees of a call, and what the server gets. */
async function observe(send, spec) {
  server.requests = []
  const [input, init, change] = makeArguments(spec)
  const pending = send(input, init)
  // Node's own fetch reads a body again at a redirect.
  if (spec.path !== '/302') change()
  const seen = await pending.then(async (response) => {
    const { status, statusText, ok, url, redirected, type, headers } = response
    const content = await reads[spec.read](response).catch(nameOf)
    const facts = [status, statusText, ok, url, redirected, type, headers.get('x-b')]
    return [...facts, content, response.bodyUsed, input.bodyUsed]
  }, nameOf)
  const arrived = server.requests.map(({ method, url, headers, body }) => ({
    method,
    url,
    headers,
    body,
  }))
  return { seen, arrived: JSON.parse(JSON.stringify(arrived).replace(/formdata-undici-\d+/g, '')) }
}

const canBeMade = (spec) => {
  try {
    return !!makeArguments(spec)
  } catch {
    return false
  }
}

test('the server gets the same, and the caller sees the same', async () => {
  server.answer(({ url }, response) => {
    const headers = { location: '/200', 'x-b': 'c', 'content-type': 'application/json' }
    response.writeHead(Number(url.slice(1, 4)), headers).end('["é"]')
  })
  const nesting = fc.array(oneOf(invisible), { minLength: 1, maxLength: 5 })
  let answered = 0
  await fc.assert(
    fc.asyncProperty(callSpec.filter(canBeMade), nesting, async (spec, names) => {
      const expected = await observe(fetch, spec)
      // Of a call that is both malformed and aborted, a wrapper may report either.
      fc.pre(expected.seen !== 'TypeError' || !JSON.stringify(spec).includes('aborted'))
      // Node 20 cannot send a buffer again at a redirect, and that failure is rightly retried.
      fc.pre(expected.seen !== 'TypeError' || !expected.arrived.length)
      expect(await observe(nest(names, fetch), spec)).toEqual(expected)
      if (Array.isArray(expected.seen)) answered++
    }),
    { seed: 11, numRuns: 2000 },
  )
  expect(answered).toBeGreaterThan(1000)
}, 120_000)

// The recipes of docs/sessions.md for Node. Others run in ../browser and in the conformance suite.
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import http from 'node:http'
import https from 'node:https'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { pipeline } from 'node:stream'
import { generate } from 'selfsigned'
import { until } from '../support/async'
import { blockUnder } from '../support/markdown'
import { hang, json, reply, useServer } from '../support/server'
import { runBlockOn } from './run-block'

const server = useServer()
const recipe = (heading) => blockUnder('docs/sessions.md', heading)
const runRecipe = (heading, more) => runBlockOn(server.base, recipe(heading), more)

test('signing out ends each pending call and the refresh, and the next user starts afresh', async () => {
  const seen = () => server.requests.map(({ url, headers }) => `${url} ${headers.authorization}`)
  const handlers = {
    '/pending': hang,
    '/session': hang,
    '/expired': reply(401),
    '/ready': (...args) =>
      until(() => server.requests.length === 5).then(() => reply(200)(...args)),
    '/next': json('fine'),
  }
  server.answer((request, response) => handlers[request.url](request, response))
  const more = `const post = endpoint({ buildURI: (_, [path]) => path, buildBody: () => 'a' })
    session.token = 'first'
    const withOwn = post.with({ signal: new AbortController().signal })
    const results = Promise.all([post.safe('pending'), withOwn.safe('pending'), post.safe('expired')])
    await post('ready')
    signOut()
    session.token = 'second'
    console.log((await results).map(({ error }) => error.name).join(), await post('next'))
    console.log((await post.with({ signal: AbortSignal.abort('own') }).safe('next')).error)`
  expect(await runRecipe('Signing out', more)).toEqual([
    'AbortError,AbortError,AbortError fine',
    'own',
  ])
  expect(seen().filter((line) => line.endsWith('second'))).toEqual(['/next Bearer second'])
})

test('a failure under a 200 reaches onError and safe', async () => {
  server.answer(json({ code: 0, data: 'Ada' }), json({ code: 4001, message: 'No credit' }))
  const more = `const toast = console.log
    console.log(await fetchMe())
    const { ok, status, data } = await fetchMe.safe()
    console.log(ok, status, data.code)`
  expect(await runRecipe('A failure under a 200', more)).toEqual([
    'Ada',
    'No credit',
    'false 200 4001',
  ])
})

test('the base is read at each call, and no path leaves it', async () => {
  const more = `const get = endpoint({ buildURI: (_, [path]) => path })
    console.log((await get.safe('a')).error.message)
    settings.server = '${server.base}/v1/'
    await get('a?b')
    settings.server = '${server.base}'
    await get('@127.0.0.1/c')`
  expect(await runRecipe('A base URL that is known only at run time', more)).toEqual([
    'no server is set yet',
  ])
  expect(server.requests.map(({ url }) => url)).toEqual(['/v1/a?b', '/@127.0.0.1/c'])
})

describe('a proxy and a private certificate', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
  const certificate = path.join(folder, 'company-ca.pem')
  const addressOf = (listener) => `127.0.0.1:${listener.address().port}`
  let api, proxy, tunnels
  beforeAll(async () => {
    const extensions = [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }]
    const { cert, private: key } = await generate(undefined, { algorithm: 'sha256', extensions })
    writeFileSync(certificate, cert)
    api = https.createServer({ cert, key }, json('private'))
    proxy = http.createServer().on('connect', ({ url }, socket) => {
      tunnels.push(url)
      socket.write('HTTP/1.1 200 OK\r\n\r\n')
      pipeline(socket, connect(api.address().port, '127.0.0.1'), socket, () => {})
    })
    for (const listener of [api, proxy]) await once(listener.listen(0, '127.0.0.1'), 'listening')
  })
  afterAll(() => {
    for (const listener of [api, proxy]) listener.close()
    rmSync(folder, { recursive: true })
  })

  test.each([
    ['through the proxy', '', 1],
    ['past it', '127.0.0.1', 0],
  ])('the call goes %s, where plain fetch fails', async (name, exempt, count) => {
    tunnels = []
    const block = recipe('A proxy and a private certificate').replace(
      "'company-ca.pem'",
      JSON.stringify(certificate),
    )
    const base = `https://${addressOf(api)}`
    const more = `console.log(await endpoint()())
      console.log(await fetch('${base}').catch(({ cause }) => cause.code))`
    const env = { https_proxy: `http://${addressOf(proxy)}`, no_proxy: exempt }
    expect(await runBlockOn(base, block, more, env)).toEqual([
      'private',
      'DEPTH_ZERO_SELF_SIGNED_CERT',
    ])
    expect(tunnels).toEqual(Array(count).fill(addressOf(api)))
  })
})

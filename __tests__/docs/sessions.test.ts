// The recipes of sessions.md and servers.md for Node. Others run in ../browser and in conformance.
import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import http from 'node:http'
import https from 'node:https'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { pipeline } from 'node:stream'
import { generate } from 'selfsigned'
import { compile } from '../support/compiler'
import { applyDiff } from '../support/diff.js'
import { blockUnder, diffUnder } from '../support/markdown'
import { root } from '../support/root'
import { json, useServer } from '../support/server'
import { runBlockOn } from './run-block'
import {
  bodyCombinations,
  bodyInEnvelope,
  combinations,
  noRefreshCombinations,
  overMini,
  signedInModule,
} from './signed-in-module'

const recipe = (heading) => blockUnder('docs/servers.md', heading)

test.each([
  ...combinations,
  ...bodyCombinations,
  ...noRefreshCombinations,
  bodyInEnvelope,
  ['mini', []],
])(
  'the signed-in module compiles with %s',
  (name, changes) => {
    const file = path.join(root, 'docs/signed-in.ts')
    const given = path.join(__dirname, 'ambient.d.ts')
    const code = name === 'mini' ? overMini(signedInModule(changes)) : signedInModule(changes)
    expect(compile([given, file], { [file]: code })).toEqual([])
  },
  60_000,
)

test("the Worker's module compiles with its rate limit", () => {
  const file = path.join(root, 'docs/worker.ts')
  const diff = diffUnder('docs/servers.md', 'A rate limit for all visitors')
  const code = applyDiff(recipe('Cloudflare Workers'), diff)
  expect(compile([path.join(__dirname, 'ambient.d.ts'), file], { [file]: code })).toEqual([])
}, 60_000)

describe('on a server, the signed-in module', () => {
  const server = useServer()

  test.each([
    ['with no localStorage', ''],
    ['with one that all visitors share', "{ getItem: () => 'mark', setItem() {} }"],
  ])('loads and keeps no token, %s', async (name, store) => {
    server.answer(json('secret'))
    const more = `console.log(String(await signIn('ada', 'right').catch((error) => error)))
      const { signal } = session
      session.end()
      console.log(await endpoint()(), session.isSignedIn, signal.aborted)`
    const code = `${store && `globalThis.localStorage = ${store}`}\n${signedInModule([])}`
    expect(await runBlockOn(server.base, code, more)).toEqual([
      'TypeError: a session needs a document and a localStorage to start',
      'secret false false',
    ])
    expect(server.requests.map(({ url, headers }) => [url, headers.authorization])).toEqual([
      ['/sign-in', undefined],
      ['/', undefined],
    ])
  })

  test('calls a listener once, and does not keep it', async () => {
    const more = `const kept = (() => {
        const listener = (isSignedIn) => console.log(isSignedIn)
        session.subscribe(listener)
        return new WeakRef(listener)
      })()
      session.end()
      await new Promise((resolve) => setTimeout(resolve))
      gc()
      console.log(kept.deref(), session.isSignedIn)`
    const env = { NODE_OPTIONS: '--expose-gc' }
    expect(await runBlockOn(server.base, signedInModule([]), more, env)).toEqual([
      'false',
      'undefined false',
    ])
  })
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

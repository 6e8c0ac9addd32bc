// The manual's recipes for Cloudflare Workers, in workerd, with visitors that overlap.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { json } from 'node:stream/consumers'
import { describe, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { buildSync } from 'esbuild'
import workerd from 'workerd'
import { applyDiff } from '../__tests__/support/diff.js'
import { blockUnder, change } from './recipe.mjs'
import { listen } from './server.mjs'

const recipe = blockUnder('Cloudflare Workers')

/** A visitor asks for one user twice, and for five more. One who has `leave` goes when that answers. */
const handler = `
  export default {
    async fetch(request) {
      const { base, leave } = await request.json()
      const { fetchUser } = createAPI()
      const all = Promise.all([1, 1, 2, 3, 4, 5, 6].map((id) => fetchUser.with({ base })(id)))
      const outcome = all.then((users) => users.join(''), (error) => error.status ?? error.message)
      return Response.json(await (leave ? fetch(leave).then(() => 'left') : outcome))
    },
  }`
const served = '1123456'

/** The bound service, and the store behind R2's binding. Both answer as R2 does for a new object. */
const other = `export default {
  fetch: async (request) => (await request.text(), Response.json({ name: 'stored', size: 1, uploaded: 1 })),
}`

const config = `using Workerd = import "/workerd/workerd.capnp";
  const config :Workerd.Config = (
    sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    services = [
      (name = "main", worker = (
        modules = [(name = "main.js", esModule = embed "main.js")],
        bindings = [
          (name = "API_KEY", text = "key"),
          (name = "SERVICE", service = "other"),
          (name = "BUCKET", r2Bucket = "other"),
        ],
        compatibilityDate = "2026-12-01")),
      (name = "other", worker = (
        modules = [(name = "other.js", esModule = embed "other.js")],
        compatibilityDate = "2026-12-01")),
      (name = "internet", network = (allow = ["local"])),
    ]);`

/** An API whose refresh waits for `api.gate`. `/leave` answers once a refresh has begun. */
async function startAPI(context) {
  const api = { refreshes: 0, refusals: 0, tokens: [], events: new EventEmitter() }
  const refreshing = once(api.events, 'refresh')
  const server = createServer(async (request, response) => {
    const { url, headers } = request
    const answer = (status, body) => response.writeHead(status).end(JSON.stringify(body))
    if (url === '/leave') return answer(200, await refreshing)
    if (url === '/files/a') return response.end('bytes')
    if (url === '/moved') return response.writeHead(302, { location: '/files/a' }).end()
    if (url === '/token') {
      assert.deepEqual(await json(request), { key: 'key' })
      const token = `t${++api.refreshes}`
      api.events.emit('refresh')
      const status = (await api.gate) ?? 200
      return answer(status, (api.token = token))
    }
    api.tokens.push(headers.authorization)
    if (headers.authorization === `Bearer ${api.token}`) return answer(200, url.at(-1))
    api.events.emit(`refusal ${++api.refusals}`)
    answer(401)
  })
  context.after(() => (server.closeAllConnections(), server.close()))
  return Object.assign(api, { base: await listen(server) })
}

/** Gives the API, and a function that visits the Worker. */
async function start(context, code, main = handler) {
  const api = await startAPI(context)
  const directory = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
  const contents = code.replace('https://api.example.com', api.base) + main
  buildSync({
    stdin: { contents, loader: 'ts', resolveDir: import.meta.dirname },
    bundle: true,
    format: 'esm',
    external: ['cloudflare:workers'],
    outfile: path.join(directory, 'main.js'),
  })
  writeFileSync(path.join(directory, 'config.capnp'), config)
  writeFileSync(path.join(directory, 'other.js'), other)
  const child = spawn(workerd.default, ['serve', 'config.capnp', '--control-fd=3'], {
    cwd: directory,
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  })
  context.after(() => (child.kill('SIGKILL'), rmSync(directory, { recursive: true })))
  const { port } = JSON.parse(await once(child.stdio[3], 'data'))
  async function visit(wishes = {}) {
    const init = { method: 'POST', body: JSON.stringify(wishes) }
    const response = await fetch(`http://127.0.0.1:${port}`, init)
    return response.ok ? response.json() : response.status
  }
  return [api, visit]
}

/** Holds the refresh until three visitors wait for it, each with four calls. */
function overlap(api, visit, status) {
  api.gate = once(api.events, `refusal ${api.refusals + 12}`).then(() => sleep(100, status))
  return Promise.all([visit(), visit(), visit()])
}

/** One visitor starts the refresh and leaves. Gives what those who come next get. */
async function leaveDuringRefresh(api, visit) {
  api.gate = once(api.events, 'gone').then(() => sleep(300))
  assert.equal(await visit({ leave: `${api.base}/leave` }), 'left')
  api.events.emit('gone')
  return Promise.all([visit(), visit()])
}

const withMini = change(
  recipe,
  /import { createFactory.*/,
  `import { createFactory, uri, withAuth, withRetry } from 'thunkfetch/mini'
  import { withConcurrency, withDedupe } from 'thunkfetch'`,
)

for (const [name, code] of Object.entries({ 'as written': recipe, 'over mini': withMini })) {
  describe(name, { timeout: 60_000 }, () => {
    test('overlapping visitors share each refresh, and outlast one that fails', async (context) => {
      const [api, visit] = await start(context, code)
      api.gate = sleep(500)
      assert.deepEqual(await Promise.all([visit(), visit(), visit()]), Array(3).fill(served))
      assert.deepEqual([api.refreshes, new Set(api.tokens)], [1, new Set(['Bearer t1'])])
      api.token = undefined
      assert.deepEqual(await overlap(api, visit), Array(3).fill(served))
      assert.equal(api.refreshes, 2)

      api.token = undefined
      assert.deepEqual(await overlap(api, visit, 403), Array(3).fill(403))
      api.gate = undefined
      assert.equal(await visit(), served)
    })

    test('a first token that is refused is asked for again', async (context) => {
      const [api, visit] = await start(context, code)
      api.gate = 403
      assert.equal(await visit(), 403)
      api.gate = undefined
      assert.equal(await visit(), served)
    })

    test('a visitor who leaves during the refresh harms no other', async (context) => {
      const [api, visit] = await start(context, code)
      assert.deepEqual(await leaveDuringRefresh(api, visit), [served, served])
      api.token = undefined
      assert.deepEqual([await visit(), api.refreshes], [served, 2])
    })
  })
}

const impatient = (code) => change(code, 'timeout: 10_000', 'timeout: 2000')

describe('with a change', { timeout: 60_000 }, () => {
  test('another base gets no token', async (context) => {
    const [[, visit], other] = [await start(context, recipe), await startAPI(context)]
    assert.deepEqual([await visit(), await visit({ base: other.base })], [served, 401])
    assert.deepEqual(new Set(other.tokens), new Set([undefined]))
  })

  test('without waitUntil, the one who leaves breaks it for the others', async (context) => {
    const [api, visit] = await start(context, impatient(change(recipe, 'waitUntil(renewal)', '')))
    assert(!(await leaveDuringRefresh(api, visit)).includes(served))
  })
})

describe('a rate limit for all visitors', { timeout: 60_000 }, () => {
  const diff = blockUnder('A rate limit for all visitors')
  const limited = change(
    applyDiff(recipe, diff),
    'limit: 10, interval: 1000',
    'limit: 2, interval: 300',
  )

  /** One visitor leaves while calls of theirs are queued. Gives what the next two get. */
  async function leaveWhileQueued(context, code) {
    const [api, visit] = await start(context, code)
    assert.equal(await visit(), served)
    assert.equal(await visit({ leave: `${api.base}/leave` }), 'left')
    return [await visit(), await visit()]
  }

  test('goes on sending after a visitor has left', async (context) => {
    assert.deepEqual(await leaveWhileQueued(context, limited), [served, served])
  })

  test('without waitUntil, it stops for good', async (context) => {
    const code = impatient(change(limited, /waitUntil\(response.*/, ''))
    for (const outcome of await leaveWhileQueued(context, code))
      assert.match(outcome, /request that has since ended|timeout$/)
  })
})

/** What a visitor gets from a Worker that answers with `expression`, or with its error. */
async function outcomeOf(context, code, expression) {
  const main = `export default {
    fetch: async () => Response.json(await (async () => ${expression})().catch(String)),
  }`
  const [, visit] = await start(context, code, main)
  return visit()
}

test('a binding is called through an arrow function', async (context) => {
  const code = blockUnder('A service binding or a Durable Object')
  const call = '(await endpoint()()).name'
  assert.equal(await outcomeOf(context, code, call), 'stored')
  const bare = change(code, /fetch: .*/, 'fetch: env.SERVICE.fetch,')
  assert.match(await outcomeOf(context, bare, call), /Illegal invocation/)
})

test('R2 takes a body, unless a wrapper has given a new response', async (context) => {
  const code = blockUnder('Passing a body on')
  const call = "(await archive('a')).key"
  assert.equal(await outcomeOf(context, code, call), 'stored')
  const wrapped = change(code, 'withRetry(fetch)', 'withTimeout(fetch, 5000)')
  assert.match(
    await outcomeOf(context, change(wrapped, 'withRetry', 'withTimeout'), call),
    /must have a known length/,
  )
})

test("redirect: 'error' needs a flag, and 'manual' fails a redirected call", async (context) => {
  const call = (redirect) =>
    `open({ request: { redirect: '${redirect}' }, buildURI: () => 'moved' })()`
  assert.match(await outcomeOf(context, recipe, call('error')), /fetch_redirect_error/)
  assert.match(await outcomeOf(context, recipe, call('manual')), /moved: 302$/)
})

// The manual's signed-in module in each browser: a sign-in, a reload, a sign-out and Back.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { buildSync } from 'esbuild'
import { browsers, reportFrom } from './launch.mjs'
import { blockUnder, change } from './recipe.mjs'
import { startServer } from './server.mjs'

/** Each load of the page takes the next stage, and notes whom the server took it for. */
const app = `
  const queryClient = { resetQueries() {} }
  const toast = (message) => seen.push(message)
  const showSignIn = () => seen.push('the sign-in form')
  const seen = JSON.parse(sessionStorage.seen ?? '[]')
  const ask = async () => seen.push(await endpoint({ buildURI: () => 'me' })().catch((e) => e.status))
  const stages = [
    async () => (await signIn('ada', 'right'), await ask()),
    async () => (await ask(), await signOut(), await ask()),
    ask,
  ]
  const stage = Number(sessionStorage.stage ?? 0)
  await stages[stage]().catch((error) => seen.push(String(error)))
  Object.assign(sessionStorage, { stage: stage + 1, seen: JSON.stringify(seen) })
  if (stages[stage + 1]) location.reload()
  else await fetch('/report', { method: 'POST', body: JSON.stringify(seen) })`

const contents = change(
  blockUnder('A signed-in app', 'docs/sessions.md'),
  'https://api.example.com/',
  '/api/',
)

/** A page that runs `code` after the module. */
function filesWith(code) {
  const module = change(contents, 'origin: base', 'origin: location.origin')
  const stdin = { contents: module + code, loader: 'ts', resolveDir: import.meta.dirname }
  const [{ text }] = buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles
  return {
    '/': ['text/html', '<script type="module" src="/app.js"></script>'],
    '/app.js': ['text/javascript', text],
  }
}

for (const [name, browser] of Object.entries(browsers)) {
  test(`a sign-in, a reload and a sign-out in ${name}`, async () => {
    const renewals = []
    const server = await startServer(filesWith(app), {
      'sign-in': (response) => response.setHeader('set-cookie', 'refresh=a; HttpOnly').end('"t1"'),
      // The sign-out leaves the cookie, as one that failed would.
      session(response, { method, headers }) {
        if (method === 'POST') renewals.push(headers.cookie)
        response.end('"t2"')
      },
      me: (response, { headers: { authorization } }) =>
        response.writeHead(authorization ? 200 : 401).end(JSON.stringify(authorization)),
    })
    const refused = ['the sign-in form', 401]
    const seen = await reportFrom(browser, server)
    assert.deepEqual(seen, ['Bearer t1', 'Bearer t2', ...refused, ...refused])
    assert.deepEqual(renewals, ['refresh=a'])
  })
}

/** The first page signs in and is left. The second signs out, and goes back. */
const goingBack = `
  const seen = []
  const queryClient = { resetQueries: () => seen.push('onChange') }
  const later = (work) => setTimeout(work, 200)
  addEventListener('pageshow', ({ persisted }) => {
    if (location.search) return later(() => (session.end(), later(() => history.back())))
    if (sessionStorage.hasLeft) {
      return later(() => fetch('/report', { method: 'POST', body: JSON.stringify({ persisted, seen }) }))
    }
    session.start('a')
    session.subscribe((isSignedIn) => seen.push(isSignedIn))
    sessionStorage.hasLeft = 'yes'
    later(() => location.assign('/?second'))
  })`

test("a page in Firefox's back-forward cache hears of a sign-out when it is shown", async () => {
  assert.deepEqual(await reportFrom(browsers.Firefox, await startServer(filesWith(goingBack))), {
    persisted: true,
    seen: ['onChange', true, 'onChange', false],
  })
})

// The manual's recipe for a universal `load`, through SSR and hydration in Chromium.
import assert from 'node:assert/strict'
import { mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import path from 'node:path'
import { after, before, test } from 'node:test'
import { launchChromium } from './launch.mjs'
import { blockUnder, change, writeRecipe } from './recipe.mjs'
import { listen } from './server.mjs'
import { startApp } from './sveltekit-app.mjs'

const heading = "SvelteKit's universal load"
const json = { 'content-type': 'application/json' }

/** By a book's id, the answers to its requests in turn. */
const answers = {
  object: [[200, json, '{"title":"Émma"}']],
  five: [[200, json, '5']],
  text: [[200, { 'content-type': 'text/plain; charset=utf-8' }, 'é']],
  none: [[204, json]],
  refused: [[401, json]],
  busy: [
    [503, { 'retry-after': '0' }],
    [200, json, '"second"'],
  ],
  pages: [
    [200, { ...json, link: '<?page=2>; rel=next' }, '[1]'],
    [200, json, '[2]'],
  ],
}
let requests
const api = createServer(({ url }, response) => {
  const [status, headers, body] = answers[/books\/(\w+)/.exec(url)[1]].at(requests++) ?? [500]
  response.writeHead(status, { ...headers, 'access-control-allow-origin': '*' }).end(body)
})

const page = `<script>
  import { onMount } from 'svelte'
  let { data } = $props()
  let side = $state('server')
  onMount(() => (side = 'browser'))
</script>
<p id={side}>{JSON.stringify(data.book) ?? 'undefined'}</p>`

/** By its route, the recipe with changes that an app would make. Each shows a failure as its data. */
function changedLoads(origin) {
  const recipe = change(blockUnder(heading), 'https://api.example.com', origin)
  const main = change(recipe, '(params.id)', '$&.catch(({ kind, status }) => [kind, status])')
  const mini = change(main, "'thunkfetch'", "'thunkfetch/mini'")
  const reading = (code, type) => change(code, 'timeout:', `responseType: ${type}, $&`)
  const collect = change(main, '(params.id)', '$&.then((pages) => Array.fromAsync(pages))')
  const timed = change(main, 'withRetry(fetch)', 'withRetry(withTimeout(fetch, 5000))')
  return {
    main,
    mini,
    'main-text': reading(main, "'text'"),
    'mini-text': reading(mini, "'text'"),
    paged: `import { paginate } from 'thunkfetch'\n${reading(collect, 'paginate()')}`,
    timed: `import { withTimeout } from 'thunkfetch'\n${timed}`,
  }
}

let app, browser
before(async () => {
  const origin = await listen(api)
  app = await startApp((cwd) => {
    const write = (name, content) => {
      mkdirSync(path.join(cwd, 'src', name, '..'), { recursive: true })
      writeFileSync(path.join(cwd, 'src', name), content)
    }
    writeRecipe('SvelteKit', cwd, origin)
    writeRecipe(heading, cwd, origin)
    write('routes/books/[id]/+page.svelte', page)
    for (const [route, code] of Object.entries(changedLoads(origin))) {
      write(`routes/${route}/[id]/+page.js`, code)
      write(`routes/${route}/[id]/+page.svelte`, page)
    }
    // A page with `?bare` is rendered as in an app that has no hook.
    renameSync(path.join(cwd, 'src/hooks.server.js'), path.join(cwd, 'src/hook.js'))
    write(
      'hooks.server.js',
      `import { handle as hook } from './hook.js'
      export const handle = (input) => (input.event.url.search ? input.resolve(input.event) : hook(input))`,
    )
  })
  browser = await launchChromium()
})
after(() => (app?.stop(), api.close(), browser?.close()))

/** Gives what the server and the browser showed, and how many requests the API got. */
async function visit(route) {
  requests = 0
  const tab = await browser.newPage({ extraHTTPHeaders: { 'x-protocol': 'http' } })
  const html = await (await tab.goto(`${app.base}/${route}`)).text()
  const hydrated = await tab.locator('#browser').textContent({ timeout: 10_000 })
  await tab.close()
  return { seen: [/<p id="server">(.*?)<\/p>/.exec(html)?.[1], hydrated, requests], html }
}

const cases = [
  ['books/object', '{"title":"Émma"}'],
  ['books/none', 'undefined'],
  ['books/busy', '"second"', 2],
  ['mini/busy', '"second"', 2],
  ['timed/busy', '"second"', 2],
  ['timed/none', 'undefined'],
  ['paged/pages', '[1,2]', 2],
]
for (const entry of ['main', 'mini']) {
  for (const hook of ['', '?bare']) {
    cases.push(
      [`${entry}-text/text${hook}`, '"é"'],
      [`${entry}-text/none${hook}`, '""'],
      [`${entry}/five${hook}`, '5'],
      [`${entry}/none${hook}`, 'undefined'],
      [`${entry}/refused${hook}`, '["http",401]'],
    )
  }
}

for (const [route, shown, count = 1] of cases) {
  test(`${route} shows ${shown} on both sides, and the browser sends nothing`, async () => {
    assert.deepEqual((await visit(route)).seen, [shown, shown, count])
  })
}

test('with no hook, a Retry-After fails the call on the server', async () => {
  assert.equal((await visit('main/busy?bare')).seen[0], '[null,null]')
})

for (const entry of ['main', 'mini']) {
  test(`an answer of ${entry} goes into the page as text`, async () => {
    const { html } = await visit(`${entry}/object`)
    assert.match(html, /data-sveltekit-fetched[^>]*>[^<]*Émma/)
    assert.doesNotMatch(html, /data-b64/)
  })
}

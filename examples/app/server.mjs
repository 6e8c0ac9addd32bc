// The bookshelf's page and its API, on loopback. Run it with: npm run example
import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import express from 'express'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))
const [script] = buildSync({
  entryPoints: [here('page.ts')],
  bundle: true,
  write: false,
}).outputFiles

const books = [
  ['Frankenstein', 1818],
  ['Moby-Dick; or, The Whale', 1851],
  ['Middlemarch', 1871],
  ['Treasure Island', 1883],
  ['The Time Machine', 1895],
  ['Dracula', 1897],
  ['The Secret Garden', 1911],
].map(([title, year], index) => ({ id: index + 1, title, year }))
const matching = ({ text = '' }) =>
  books.filter(({ title }) => title.toLowerCase().includes(String(text).toLowerCase()))

const sessions = new Set()
const tokens = new Set()
const issue = (secrets) => {
  const secret = randomUUID()
  secrets.add(secret)
  return secret
}
const tokenOf = ({ headers }) => headers.authorization?.replace('Bearer ', '')
const sessionOf = ({ headers }) => /\bsession=([\w-]+)/.exec(headers.cookie ?? '')?.[1]

const problems = {
  en: { title: 'Give the book a title.', year: 'The year must be 1450 or later.' },
  de: { title: 'Das Buch braucht einen Titel.', year: 'Das Jahr muss 1450 oder später sein.' },
}

const api = express.Router()

api.post('/sign-in', express.json(), ({ body }, response) => {
  if (body?.name !== 'demo' || body.password !== 'books') {
    return response.status(401).json({ message: 'That name and password do not match.' })
  }
  response.cookie('session', issue(sessions), { httpOnly: true, sameSite: 'strict' })
  response.json({ data: issue(tokens) })
})
api.post('/session', (request, response) => {
  if (sessions.has(sessionOf(request))) response.json({ data: issue(tokens) })
  else response.status(401).json({ message: 'Sign in again.' })
})

api.use((request, response, next) => {
  if (tokens.has(tokenOf(request))) return next()
  // A browser reads no answer before its upload has ended.
  request.resume().on('end', () => response.status(401).json({ message: 'The token has expired.' }))
})
api.delete(['/token', '/session'], (request, response) => {
  if (request.path === '/session') sessions.delete(sessionOf(request))
  tokens.delete(tokenOf(request))
  response.status(204).end()
})

// Loopback is too fast for a search to be overtaken or a bar to be seen moving, so both pause.
api.get('/books', async ({ query }, response) => {
  await sleep(200)
  const found = matching(query)
  response.json({ data: found.slice(0, 5), total: found.length })
})
api.put('/books/:id/scan', async (request, response) => {
  let bytes = 0
  for await (const chunk of request) await sleep(2, (bytes += chunk.length))
  response.json({ data: { bytes } })
})

api.post('/books', express.json(), (request, response) => {
  const { title, year } = request.body
  const messages = problems[request.acceptsLanguages('en', 'de') || 'en']
  const fields = {}
  if (!title?.trim()) fields.title = messages.title
  if (!(year >= 1450)) fields.year = messages.year
  if (Object.keys(fields).length) return response.status(422).json({ fields })
  books.unshift({ id: books.length + 1, title, year })
  response.status(201).json({ data: books[0] })
})

api.get('/reports/years', (request, response) => {
  const years = books.map(({ year }) => year)
  response.json({ data: { first: Math.min(...years), last: Math.max(...years) } })
})
api.get('/reports/books.csv', ({ query }, response) => {
  const rows = matching(query).map(
    ({ title, year }) => `"${title.replaceAll('"', '""')}",${year}\r\n`,
  )
  response.type('csv').send(`title,year\r\n${rows.join('')}`)
})

const server = express()
  .get('/', (request, response) => response.sendFile('index.html', { root: here('.') }))
  .get('/page.js', (request, response) => response.type('js').send(script.text))
  .use('/api', api)
  .listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`))

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { until } from '../support/async'
import { usePage } from './page'

const tab = usePage()
let example, page, calls, uncaught
const textOf = (selector) => page.locator(selector).textContent()
const waitForText = (text) => page.getByText(text).waitFor()
const press = (name) => page.getByRole('button', { name, exact: true }).click()

beforeEach(async () => {
  example = spawn(process.execPath, ['examples/app/server.mjs'])
  page = tab.page
  await page.goto(String((await once(example.stdout, 'data'))[0]))
  calls = []
  uncaught = []
  page.on('pageerror', (error) => uncaught.push(error))
  const record = (request, outcome) =>
    calls.push(`${request.method()} ${request.url().split('/api/')[1]} ${outcome}`)
  page.on('response', (response) => record(response.request(), response.status()))
  page.on(
    'requestfailed',
    (request) => request.timing().responseStart < 0 && record(request, 'aborted'),
  )
})
afterEach(() => {
  example.kill()
  expect(uncaught).toEqual([])
})

async function signIn() {
  await page.fill('#password', 'books')
  await press('Sign in')
  await waitForText('From 1818 to 1911')
  calls = []
}
async function expire() {
  await press('Expire the token')
  await waitForText('The token has expired')
  calls = []
}

test("a wrong password shows the server's own message, and renews nothing", async () => {
  await press('Sign in')
  await waitForText('That name and password do not match.')
  expect(calls).toEqual(['POST sign-in 401'])
})

test('the list has its total from the envelope', async () => {
  await signIn()
  expect([await page.locator('option').count(), await textOf('#count')]).toEqual([
    5,
    '5 of 7 books',
  ])
})

test('an expired token is renewed, and the call repeated', async () => {
  await signIn()
  await expire()
  await page.fill('#search', 'the')
  await waitForText('3 of 3 books')
  expect(calls).toEqual(['GET books?text=the 401', 'POST session 200', 'GET books?text=the 200'])
})

test("a 422's errors stand at their fields, until the book is added", async () => {
  await signIn()
  await press('Add')
  await waitForText('Give the book a title.')
  expect(await textOf('#year-problem')).toBe('The year must be 1450 or later.')
  await page.fill('#title', '<b>Emma</b>')
  await page.fill('#year', '1815')
  await press('Add')
  await waitForText('From 1815 to 1911')
  expect([await textOf('option >> nth=0'), await textOf('#title-problem')]).toEqual([
    '<b>Emma</b> (1815)',
    '',
  ])
})

test('each letter of a search aborts the one before', async () => {
  await signIn()
  await page.locator('#search').pressSequentially('dra', { delay: 10 })
  await waitForText('1 of 1 books')
  expect(calls).toContain('GET books?text=d aborted')
  expect(await textOf('option')).toBe('Dracula (1897)')
})

test('an upload shows its progress, and renews its token', async () => {
  await signIn()
  await expire()
  const partOfTheWay = page.waitForFunction(() => {
    const { position } = document.querySelector('progress')
    return position > 0 && position < 1
  })
  await page.setInputFiles('#scan', { name: 'a.bin', mimeType: 'a/b', buffer: Buffer.alloc(20e6) })
  await Promise.all([partOfTheWay, waitForText('The server got 20000000 bytes')])
  expect(calls).toEqual(['PUT books/1/scan 401', 'POST session 200', 'PUT books/1/scan 200'])
})

test('the CSV holds the books that were searched for', async () => {
  await signIn()
  await page.fill('#search', 'whale')
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download as CSV')])
  expect(readFileSync(await download.path(), 'utf8')).toBe(
    'title,year\r\n"Moby-Dick; or, The Whale",1851\r\n',
  )
})

test('an upload and a search that both get a 401 share one refresh', async () => {
  await signIn()
  await expire()
  const count = (line) => calls.filter((call) => call.endsWith(line)).length
  await page.route('**/api/session', (route) =>
    until(() => count('401') === 2).then(() => route.continue()),
  )
  await page.setInputFiles('#scan', { name: 'a.bin', mimeType: 'a/b', buffer: Buffer.alloc(9) })
  await page.fill('#search', 'the')
  await Promise.all([waitForText('The server got 9 bytes'), waitForText('3 of 3 books')])
  expect(count('session 200')).toBe(1)
})

test('a failed refresh leads back to the sign-in form, also from a call with safe', async () => {
  await signIn()
  await press('Expire the session')
  await waitForText('The session has expired')
  await press('Add')
  await waitForText('Your session has ended.')
  expect([await page.isVisible('#shelf'), await textOf('#failure')]).toEqual([false, ''])
  await signIn()
  expect(await textOf('#refusal')).toBe('')
})

test.each([
  ['The server did not answer.', (route) => route.abort()],
  ['The server could not do that.', (route) => route.fulfill({ status: 400 })],
])('a failure shows "%s", until the next success', async (message, fail) => {
  await signIn()
  await page.route('**/api/books?text=x', fail)
  await page.fill('#search', 'x')
  await waitForText(message)
  await page.fill('#search', 'the')
  await waitForText('3 of 3 books')
  expect(await textOf('#failure')).toBe('')
})

test('each call has the locale of its moment', async () => {
  await signIn()
  await page.check('#german')
  await press('Add')
  await waitForText('Das Buch braucht einen Titel.')
  expect(await textOf('#year-problem')).toBe('Das Jahr muss 1450 oder später sein.')
})

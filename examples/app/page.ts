import { isFetcherError } from 'thunkfetch'
import { addBook, app, expire, fetchReport, findBooks, signIn, uploadScan } from './api.js'

const find = <TTag extends keyof HTMLElementTagNameMap>(tag: TTag, id: string) =>
  document.querySelector<HTMLElementTagNameMap[TTag]>(`${tag}#${id}`)!
const valueOf = (id: string) => find('input', id).value
const show = (id: string, text = '') => void (find('output', id).textContent = text)

function setSignedIn(isSignedIn: boolean) {
  find('form', 'sign-in').hidden = isSignedIn
  find('main', 'shelf').hidden = !isSignedIn
  show('refusal', isSignedIn ? '' : 'Your session has ended. Sign in again.')
  show('session')
}

app.showFailure = (message) => show('failure', message)
app.showSignIn = () => setSignedIn(false)

/** Makes an event's handler. `onError` has shown a failed call, and a success takes that away. */
const handle = (action: () => Promise<void>) => async (event: Event) => {
  event.preventDefault()
  try {
    await action()
    show('failure')
  } catch (error) {
    if (isFetcherError(error)) return
    show('failure', 'Something went wrong.')
    throw error
  }
}

let latestSearch: AbortController | undefined

async function listBooks() {
  latestSearch?.abort()
  const { signal } = (latestSearch = new AbortController())
  const result = await findBooks.with({ signal }).safe(valueOf('search'))
  // A newer search has taken this one's place.
  if (signal.aborted) return
  if (!result.ok) throw result.error

  const { data: books, total } = result.data
  const options = books.map(({ id, title, year }) => new Option(`${title} (${year})`, `${id}`))
  find('select', 'books').replaceChildren(...options)
  find('select', 'books').selectedIndex = 0
  show('count', `${books.length} of ${total} books`)
}

async function showShelf() {
  const [{ data: years }] = await Promise.all([fetchReport('years'), listBooks()])
  show('years', `From ${years.first} to ${years.last}`)
}

find('input', 'german').onchange = () =>
  (app.locale = find('input', 'german').checked ? 'de' : 'en')

find('form', 'sign-in').onsubmit = handle(async () => {
  const result = await signIn.safe(valueOf('name'), valueOf('password'))
  if (result.ok) {
    setSignedIn(true)
    await showShelf()
  } else if (result.status === 401) show('refusal', result.data.message)
  else throw result.error
})

find('input', 'search').oninput = handle(listBooks)

find('form', 'add').onsubmit = handle(async () => {
  const result = await addBook.safe({ title: valueOf('title'), year: Number(valueOf('year')) })
  if (!result.ok && result.status !== 422) throw result.error
  const problems = result.ok ? {} : result.data.fields
  show('title-problem', problems.title)
  show('year-problem', problems.year)
  if (result.ok) await showShelf()
})

find('input', 'scan').onchange = handle(async () => {
  const [scan] = find('input', 'scan').files ?? []
  const id = Number(find('select', 'books').value)
  if (!scan || !id) return show('upload', 'Choose a book, and then a file')
  const { bytes } = await uploadScan.with({
    onUpload: ({ loaded, total }) =>
      Object.assign(find('progress', 'sent'), { max: total, value: loaded }),
  })(id, scan)
  show('upload', `The server got ${bytes} bytes`)
})

find('button', 'export').onclick = handle(async () => {
  const csv = await fetchReport('csv', { text: valueOf('search') })
  const href = URL.createObjectURL(new Blob([csv], { type: 'text/csv' }))
  Object.assign(document.createElement('a'), { href, download: 'books.csv' }).click()
  URL.revokeObjectURL(href)
})

find('button', 'expire').onclick = handle(async () => {
  await expire('token')
  show('session', 'The token has expired. The next call renews it.')
})

find('button', 'expire-session').onclick = handle(async () => {
  await expire('session')
  show('session', 'The session has expired. The next call leads to the sign-in form.')
})

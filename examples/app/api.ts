// All that the page knows of the API. docs/guide.md builds this module step by step.
import { byContentType, createFactory, uri, withAuth, withRetry, xhrFetch } from 'thunkfetch'

export interface Book {
  id: number
  title: string
  year: number
}
export type Draft = Omit<Book, 'id'>

/** What this module needs of the page, which puts its own values here. */
export const app = {
  locale: 'en',
  showFailure: (message: string) => console.error(message),
  showSignIn: () => console.error('The session has ended.'),
}

// A wait that the timeout would cut short is better refused: the caller then gets the 429.
const send = withRetry((url, init) => (init.onUpload ? xhrFetch() : fetch)(url, init), {
  maxDelay: 3000,
})

// Signing in and renewing go without auth: their 401 is an answer, and no reason to refresh.
const open = createFactory({
  base: '/api/',
  request: { headers: { accept: 'application/json' } },
  fetch: send,
  timeout: 10_000,
  filterResponse: ({ data }: { data: unknown }) => data,
  onRequest({ headers }) {
    headers['accept-language'] = app.locale
  },
  onError({ status }) {
    if (status === 401 || status === 422) return
    app.showFailure(status ? 'The server could not do that.' : 'The server did not answer.')
  },
})

let token: string | undefined

export const signIn = open<{
  args: [name: string, password: string]
  response: string
  errors: { 401: { message: string } }
}>({
  buildURI: () => 'sign-in',
  buildBody: (_, [name, password]) => ({ name, password }),
  filterResponse: (fresh) => (token = fresh),
})

const renew = open<[], string>({
  request: { method: 'POST' },
  buildURI: () => 'session',
  // The calls that wait for it report its failure.
  onError: false,
})
const endpoint = open.extend({
  fetch: withAuth(send, { token: () => token, refresh: async () => (token = await renew()) }),
  onError({ status }) {
    if (status === 401) app.showSignIn()
  },
})

export const findBooks = endpoint<[text: string], { data: Book[]; total: number }>({
  buildURI: () => 'books',
  buildGet: (_, [text]) => ({ text }),
  filterResponse: false,
})

export const addBook = endpoint<{
  args: [draft: Draft]
  response: Book
  errors: { 422: { fields: { title?: string; year?: string } } }
}>({
  buildURI: () => 'books',
  buildBody: (_, [draft]) => draft,
})

export const uploadScan = endpoint<[id: number, scan: File], { bytes: number }>({
  request: { method: 'PUT' },
  buildURI: (_, [id]) => uri`books/${id}/scan`,
  buildBody: (_, [, scan]) => scan,
  timeout: Infinity,
})

type Report =
  | { args: ['years']; response: { data: { first: number; last: number } } }
  | { args: ['csv', { text: string }]; response: string }

export const fetchReport = endpoint<Report>({
  buildURI(_, args) {
    switch (args[0]) {
      case 'years':
        return 'reports/years'
      case 'csv':
        return 'reports/books.csv'
    }
  },
  buildGet: (_, [, query]) => query,
  request: { headers: { accept: 'application/json, text/csv' } },
  responseType: byContentType,
})

export const expire = endpoint<[what: 'token' | 'session'], void>({
  request: { method: 'DELETE' },
  buildURI: (_, [what]) => what,
})

// `GET {base}/users/{id}?page=2` with one header, read as JSON, in each client's usual way. Each
// loads only when it is made, so that a process holds no other contender.
const headers = { 'x-key': 'k' }
const query = { page: 2 }
const timeout = 10_000
const ours = () => import('../../dist/esm/index.js')

export const byHand = (base) => async (id) => {
  const url = `${base}/users/${encodeURIComponent(id)}?${new URLSearchParams(query)}`
  const response = await fetch(url, { headers })
  if (!response.ok) throw new Error(`${response.status}`)
  return response.json()
}

/** Our thunk, with the options that `more` makes from the library. */
const thunk =
  (more = () => ({}), entry = 'index') =>
  async (base) => {
    const library = await ours()
    const { createFetcher } = await import(`../../dist/esm/${entry}.js`)
    return createFetcher({
      base,
      request: { headers },
      buildURI: (request, [id]) => library.uri`users/${id}`,
      buildGet: () => query,
      ...more(library),
    })
  }
const wrapped = (name, options) => thunk((library) => ({ fetch: library[name](fetch, options) }))

const ky = (options) => async (base) => {
  const client = (await import('ky')).default.create({ prefix: base, headers, ...options })
  return (id) => client.get(`users/${id}`, { searchParams: query }).json()
}
const ofetch = (options) => async (base) => {
  const client = (await import('ofetch')).ofetch.create({ baseURL: base, headers, ...options })
  return (id) => client(`/users/${id}`, { query })
}
const upFetch = (options) => async (base) => {
  const client = (await import('up-fetch')).up(fetch, () => ({
    baseUrl: base,
    headers,
    ...options,
  }))
  return (id) => client(`/users/${id}`, { params: query })
}

export const plainClients = {
  thunkfetch: thunk(),
  'thunkfetch/mini': thunk(undefined, 'mini/index'),
  async 'thunkfetch, a route'(base) {
    const api = (await ours()).createRestFetcher({ base, request: { headers } })
    return (id) => api('GET /users/{id}', { params: { id }, query })
  },
  async 'thunkfetch, createClient'(base) {
    const { createClient, createFactory, uri } = await ours()
    const api = createClient(createFactory({ base, request: { headers } }))
    return (id) => api.get(uri`users/${id}`, { query })
  },
  '@zouloux/fetcher': async (base) =>
    (await import('@zouloux/fetcher')).default.createFetcher({
      base,
      request: { headers },
      buildURI: (request, [id]) => `/users/${id}`,
      buildGet: () => query,
    }),
  ky: ky(),
  async wretch(base) {
    const { default: queryString } = await import('wretch/addons/queryString')
    const client = (await import('wretch')).default(base).addon(queryString).headers(headers)
    return (id) => client.url(`/users/${id}`).query(query).get().json()
  },
  ofetch: ofetch(),
  'up-fetch': upFetch(),
  async 'openapi-fetch'(base) {
    const client = (await import('openapi-fetch')).default({ baseUrl: base, headers })
    return async (id) => (await client.GET('/users/{id}', { params: { path: { id }, query } })).data
  },
  async 'make-service'(base) {
    const service = (await import('make-service')).makeService(base, { headers })
    return async (id) => (await service.get('/users/:id', { params: { id }, query })).json()
  },
  async redaxios(base) {
    const client = (await import('redaxios')).default.create({ baseURL: base, headers })
    return async (id) => (await client.get(`users/${id}`, { params: query })).data
  },
  async axios(base) {
    const { default: axios } = await import('axios')
    const client = axios.create({ baseURL: base, headers, adapter: 'fetch' })
    return async (id) => (await client.get(`/users/${id}`, { params: query })).data
  },
}

export const guardedClients = {
  'withRetry(withTimeout(fetch))': thunk(({ withRetry, withTimeout }) => ({
    fetch: withRetry(withTimeout(fetch, timeout)),
  })),
  'withRetry(fetch) and timeout': thunk(({ withRetry }) => ({ fetch: withRetry(fetch), timeout })),
  async "mini's factory with both"(base) {
    const { createFactory, uri, withRetry } = await import('../../dist/esm/mini/index.js')
    return createFactory({ base, request: { headers }, fetch: withRetry(fetch), timeout })({
      buildURI: (request, [id]) => uri`users/${id}`,
      buildGet: () => query,
    })
  },
  'ofetch with both': ofetch({ timeout, retry: 2 }),
  'up-fetch with both': upFetch({ timeout, retry: { attempts: 2 } }),
  'ky with both': ky({ timeout, retry: 2 }),
}

export const wrappersAlone = {
  'the timeout option': thunk(() => ({ timeout })),
  applyDefaults: wrapped('applyDefaults', { headers: { accept: 'application/json' } }),
  withAuth: wrapped('withAuth', { token: () => 't', refresh() {} }),
  withConcurrency: wrapped('withConcurrency', 8),
  withDedupe: wrapped('withDedupe'),
  withProgress: wrapped('withProgress', { onDownload() {} }),
  withRateLimit: wrapped('withRateLimit', { limit: 1000, interval: 1 }),
  withRetry: wrapped('withRetry'),
  'withRetry, readBody': wrapped('withRetry', { readBody: true }),
  withSizeLimit: wrapped('withSizeLimit', 1e6),
  withTimeout: wrapped('withTimeout', timeout),
  'withTimeout, idle': wrapped('withTimeout', { idle: timeout }),
}

export const allClients = { ...plainClients, ...guardedClients, ...wrappersAlone }

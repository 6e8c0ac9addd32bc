import zouloux from '@zouloux/fetcher'
import axios from 'axios'
import ky from 'ky'
import { makeService } from 'make-service'
import { ofetch } from 'ofetch'
import createClient from 'openapi-fetch'
import redaxios from 'redaxios'
import { up } from 'up-fetch'
import wretch from 'wretch'
import queryString from 'wretch/addons/queryString'
import { createFetcher, uri } from '../../dist/esm/index.js'

/** `GET {base}/users/{id}?page=2` with one header, read as JSON, in each client's usual way. */
export function makeClients(base) {
  const headers = { 'x-key': 'k' }
  const query = { page: 2 }
  const kyClient = ky.create({ prefix: base, headers })
  const wretchClient = wretch(base).addon(queryString).headers(headers)
  const ofetchClient = ofetch.create({ baseURL: base, headers })
  const upClient = up(fetch, () => ({ baseUrl: base, headers }))
  const openapiClient = createClient({ baseUrl: base, headers })
  const service = makeService(base, { headers })
  const redaxiosClient = redaxios.create({ baseURL: base, headers })
  const axiosClient = axios.create({ baseURL: base, headers, adapter: 'fetch' })

  return {
    'by hand': async (id) => {
      const url = `${base}/users/${encodeURIComponent(id)}?${new URLSearchParams(query)}`
      const response = await fetch(url, { headers })
      if (!response.ok) throw new Error(`${response.status}`)
      return response.json()
    },
    thunkfetch: createFetcher({
      base,
      request: { headers },
      buildURI: (request, [id]) => uri`users/${id}`,
      buildGet: () => query,
    }),
    '@zouloux/fetcher': zouloux.createFetcher({
      base,
      request: { headers },
      buildURI: (request, [id]) => `/users/${id}`,
      buildGet: () => query,
    }),
    ky: (id) => kyClient.get(`users/${id}`, { searchParams: query }).json(),
    wretch: (id) => wretchClient.url(`/users/${id}`).query(query).get().json(),
    ofetch: (id) => ofetchClient(`/users/${id}`, { query }),
    'up-fetch': (id) => upClient(`/users/${id}`, { params: query }),
    'openapi-fetch': async (id) =>
      (await openapiClient.GET('/users/{id}', { params: { path: { id }, query } })).data,
    'make-service': async (id) =>
      (await service.get('/users/:id', { params: { id }, query })).json(),
    redaxios: async (id) => (await redaxiosClient.get(`users/${id}`, { params: query })).data,
    axios: async (id) => (await axiosClient.get(`/users/${id}`, { params: query })).data,
  }
}

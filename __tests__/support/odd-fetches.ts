// Fetches that keep less than the platform's own promises, each with the globals that it comes with.
import { once } from 'node:events'
import { serve } from '@hono/node-server'
import { Hono } from 'hono'
import { serve as serve1 } from 'hono-node-server-1'
import nodeFetch3 from 'node-fetch'
import nodeFetch2 from 'node-fetch-2'

const standard = { FormData, Request, Response }
afterEach(() => Object.assign(globalThis, standard))

/** Hono's adapter replaces the global `Request` and `Response` when a server starts. */
const afterServing = (start, fetch) => async () => {
  const server = start({ fetch: new Hono().fetch, hostname: '127.0.0.1', port: 0 })
  await once(server, 'listening')
  server.close()
  expect(Response).not.toBe(standard.Response)
  return fetch
}

/** As a route that passes an answer on does, this gives a response of the global class. */
const relay = async (url, init) => {
  const response = await fetch(url, init)
  return new Response(response.body, { status: response.status, headers: response.headers })
}

const withoutGlobals = (fetch) => () => {
  delete globalThis.Response
  delete globalThis.FormData
  return fetch
}

const empty = (object = {}) => Object.keys(object).forEach((key) => delete object[key])

/** By name, a function that sets the globals until the test ends, and gives the fetch. */
export const oddFetches = {
  "Node's fetch in a Hono 2 server": afterServing(serve, fetch),
  "Node's fetch in a Hono 1 server": afterServing(serve1, fetch),
  "a fetch that gives Hono 2's Response": afterServing(serve, relay),
  "a fetch that gives Hono 1's Response": afterServing(serve1, relay),
  'a fetch that empties its init': () => (url, init) => {
    const response = fetch(url, init)
    empty(init.headers)
    empty(init)
    return response
  },
  "a fetch that locks its response's clone, as Tauri's does": () => async (url, init) => {
    const response = await fetch(url, init)
    return Object.defineProperty(response, 'clone', { value: response.clone.bind(response) })
  },
  'node-fetch 2 with no global Response or FormData': withoutGlobals(nodeFetch2),
  'node-fetch 3 with no global Response or FormData': withoutGlobals(nodeFetch3),
}

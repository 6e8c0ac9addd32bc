import { overlay } from '../../http/request/overlay.js'
import { entriesOf, isIterable } from '../../http/values/inspect.js'
import type { FetchInit, FetchInput } from '../types.js'

/** What a wrapper was called with, as it was then. `fetch(input, init)` sends it as fetch would have. */
export interface FetchArgs {
  input: string | Request
  init: FetchInit
  url: string
  /** In upper case. */
  method: string
  /** The `Request` of the call. Node stops a request's signal once nobody holds the request. */
  request: Request | undefined
}

type Pair = [name: string, value: string]

const initKeys = [
  'body',
  'cache',
  'credentials',
  'duplex',
  'headers',
  'integrity',
  'keepalive',
  'method',
  'mode',
  'priority',
  'redirect',
  'referrer',
  'referrerPolicy',
  'signal',
] as (keyof RequestInit)[]

/** Copies some pairs, or else the headers, into the headers' form. The next fetch may rely on that form. */
export const copyHeaders = (headers: HeadersInit, source?: Pair[]): HeadersInit => {
  if (!isIterable(headers)) return source ? Object.fromEntries(source) : { ...headers }
  const pairs = Array.from(source ?? (headers as Iterable<Pair>), (pair): Pair => [...pair])
  return globalThis.Headers && headers instanceof Headers ? new Headers(pairs) : pairs
}

/** Reads a call once and at once, so that what the caller changes later does not count. */
export const readArgs = (input: FetchInput, given?: FetchInit): FetchArgs => {
  const init = overlay<FetchInit>(undefined, given)
  // Fetch also reads what an init inherits, which is all that a `Request` in its place has.
  if (given && Object.getPrototypeOf(given) !== Object.prototype) {
    for (const key of initKeys) {
      if (given[key] !== undefined) Object.assign(init, { [key]: given[key] })
    }
  }

  const request = (input as Request).url === undefined ? undefined : (input as Request)
  if (request) {
    // Any init resets a request's referrer, and ours must not be the first.
    if (initKeys.every((key) => init[key] === undefined)) {
      init.referrer = request.referrer
      init.referrerPolicy = request.referrerPolicy
    }
    if (init.signal === undefined) init.signal = request.signal
    init.headers ??= request.headers
  }
  if (init.headers) init.headers = copyHeaders(init.headers)

  const url = request?.url ?? String(input)
  const method = (init.method ?? request?.method ?? 'GET').toUpperCase()
  return { input: request ?? url, init, url, method, request }
}

/** A call's headers as a record with lower-case names. Repeats are joined, as fetch joins them. */
export const headersOf = ({ init }: FetchArgs): Record<string, string | undefined> => {
  const headers: Record<string, string | undefined> = {}
  for (const [given, value] of entriesOf<string | undefined>(init.headers)) {
    const name = given.toLowerCase()
    const isRepeat = Object.hasOwn(headers, name) && headers[name] != null && value != null
    headers[name] = isRepeat ? [headers[name], value].join(name === 'cookie' ? '; ' : ', ') : value
  }
  return headers
}

import { withBody } from '../http/request/body.js'
import type { Query } from '../http/types.js'
import { buildURL } from '../http/url/build-url.js'
import { fillParams } from '../http/url/params.js'
import { tagOf } from '../http/values/inspect.js'
import type { JSONValue, PathParams } from './types.js'

const inFormOf = <TURL extends string | URL>(original: TURL, url: string): TURL =>
  (typeof original === 'string' ? url : new URL(url)) as TURL

/** Adds a query after the one that a URL has. A `URL` is left as it is, and a new one returned. */
export const addQueryToURL = <TURL extends string | URL>(url: TURL, query?: Query): TURL =>
  inFormOf(url, buildURL(url, '', query))

/** Puts each param into a URL as one encoded value. A missing one is a `TypeError`. */
export const replaceURLParams = <TURL extends string | URL>(
  url: TURL,
  params: PathParams<TURL>,
): TURL => (params ? inFormOf(url, fillParams(String(url), params)) : url)

/** Makes a function that joins a path and a query to `base`, as a string. */
export const makeGetApiURL = /* @__NO_SIDE_EFFECTS__ */ (base: string | URL) =>
  (path: string, query?: Query): string =>
    buildURL(base, path, query)

/** Turns a body into JSON, unless it is `null` or fetch can send it as it is. */
export const ensureStringBody = <TBody extends JSONValue | RequestInit['body']>(
  body?: TBody,
): TBody extends JSONValue ? string : TBody =>
  (body === null ? body : withBody({ headers: {} }, body).body) as TBody extends JSONValue
    ? string
    : TBody

/** The names that {@link typeOf} gives for everyday values. */
export type TypeName =
  | 'array'
  | 'arraybuffer'
  | 'bigint'
  | 'blob'
  | 'boolean'
  | 'formdata'
  | 'function'
  | 'null'
  | 'number'
  | 'object'
  | 'readablestream'
  | 'string'
  | 'symbol'
  | 'undefined'
  | 'url'
  | 'urlsearchparams'

/** A finer `typeof`: a value's built-in class in lower case, such as `'array'` or `'null'`. */
export const typeOf = (value: unknown): TypeName => tagOf(value).toLowerCase() as TypeName

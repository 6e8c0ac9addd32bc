import type { ProgressOptions } from '../http/types.js'

/** What fetch takes as its first argument. */
export type FetchInput = string | URL | Request

/** What a wrapper takes as its second. */
export interface FetchInit extends RequestInit, ProgressOptions {}

/** What every wrapper returns. The global `fetch` is one. */
export type Fetch = (input: FetchInput, init?: FetchInit) => Promise<Response>

/**
 * What every wrapper takes: a {@link Fetch} or a `FetchLike`, which being a method's type allows.
 * It is always given an init, and a string unless the call was made with a `Request`.
 */
export type InnerFetch = {
  fetch(input: FetchInput, init: FetchInit): Response | Promise<Response>
}['fetch']

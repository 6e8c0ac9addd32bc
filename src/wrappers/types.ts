/** What fetch takes as its first argument. */
export type FetchInput = string | URL | Request

/** What every wrapper takes and returns. The global `fetch` is one. */
export type Fetch = (input: FetchInput, init?: RequestInit) => Promise<Response>

/** How far a transfer has come, in bytes. */
export interface Progress {
  loaded: number
  /** `undefined` where the length is unknown, or the body is compressed. */
  total: number | undefined
}

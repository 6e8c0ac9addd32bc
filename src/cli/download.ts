import { unescape } from 'node:querystring'
import type { FetcherError } from '../error.js'
import { redact } from '../http/errors/failure.js'
// eslint-disable-next-line @typescript-eslint/no-restricted-imports -- the build leaves the entry out of the command
import { createFetcher, withSizeLimit } from '../index.js'
import { limits } from './limits.js'

export const isURL = (source: string): boolean => /^https?:\/\//i.test(source)

/** Fetch refuses a URL that holds credentials, so they go as a header. */
function authorizationOf({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined
  return `Basic ${Buffer.from(unescape(`${username}:${password}`)).toString('base64')}`
}

/** Node says only "fetch failed", and keeps the reason further down. */
const rootCauseOf = (error: Error): NodeJS.ErrnoException =>
  error.cause ? rootCauseOf(error.cause as Error) : error

function explain(error: FetcherError, { seconds, megabytes }: typeof limits): string {
  if (error.kind === 'http') return `the server answered with status ${error.status}`
  if (error.kind === 'timeout') return `it did not arrive within the timeout of ${seconds} s`
  if (error.kind === 'size') return `it is over the size limit of ${megabytes} MB`
  const { code, message } = rootCauseOf(error)
  return code === 'ECONNREFUSED' ? 'the connection was refused' : redact(message || code)
}

/** Fetches a document. Its name is the URL without credentials and query, which may be secret. */
export async function download(
  source: string,
  within = limits,
): Promise<{ name: string; bytes: Uint8Array }> {
  if (!URL.canParse(source)) throw Error("the document's URL is not valid")
  const url = new URL(source)
  const name = url.origin + url.pathname
  const fetchDocument = createFetcher({
    base: name + url.search,
    // A server that offers both formats then sends the one that needs no package.
    request: { headers: { accept: 'application/json, */*', authorization: authorizationOf(url) } },
    fetch: withSizeLimit(fetch, within.megabytes * 1e6),
    timeout: within.seconds * 1000,
    responseType: (response) => response.arrayBuffer(),
  })
  const result = await fetchDocument.safe()
  if (result.ok) return { name, bytes: new Uint8Array(result.data) }
  const reason = explain(result.error as FetcherError, within)
  throw Error(`cannot fetch ${name}: ${reason}`, { cause: result.error })
}

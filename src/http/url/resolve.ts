/** A URL as fetch resolves it: against `base` if there is one, and that against the page. */
export const resolveURL = (url: string | URL, base?: string | URL): URL | undefined => {
  try {
    return new URL(url, base ?? globalThis.document?.baseURI ?? globalThis.location?.href)
  } catch {
    return undefined
  }
}

/** Stands for the origin of a relative URL where nothing knows it, as under a mock in Node. */
export const unknownOrigin = 'http://unknown.invalid'

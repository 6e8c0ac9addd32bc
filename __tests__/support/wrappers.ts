import * as library from '../../src'

/** Each nesting wrapper, set so that it does its work and changes nothing that can be seen. */
export const invisible = {
  applyDefaults: (inner) => library.applyDefaults(inner, async () => ({})),
  withAuth: (inner) => library.withAuth(inner, { token: () => null, refresh() {} }),
  withConcurrency: (inner) => library.withConcurrency(inner, 2),
  withDedupe: (inner) => library.withDedupe(inner),
  withProgress: (inner) => library.withProgress(inner, { onDownload() {}, onUpload() {} }),
  withRateLimit: (inner) => library.withRateLimit(inner, { limit: 2, interval: 1 }),
  withRetry: (inner) => library.withRetry(inner, { delay: 0 }),
  'withRetry, readBody': (inner) => library.withRetry(inner, { delay: 0, readBody: true }),
  withSizeLimit: (inner) => library.withSizeLimit(inner, 1e7),
  withTimeout: (inner) => library.withTimeout(inner, 20_000),
  'withTimeout, idle': (inner) => library.withTimeout(inner, { idle: 20_000 }),
}

export const nest = (names, innermost) =>
  names.reduce((inner, name) => invisible[name](inner), innermost)

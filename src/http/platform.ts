// Each test for a platform that departs from the standard. Any of these globals may be absent.

/** Whether the global `Response` is whatwg-fetch's, which holds no stream. Expo's fetch still gives them. */
export const responseDropsStreams = (): boolean =>
  !!globalThis.Response && !('body' in new Response())

/** Whether the runtime reads a blob through its `stream` method, where the bytes can be counted. */
export const asksBlobsToStream = (): boolean => {
  let asked = false
  const stream = (): ReadableStream => ((asked = true), new Blob([]).stream())
  // Hono's class does nothing with a body until that is asked for.
  const body = globalThis.Response && new Response(Object.assign(new Blob([]), { stream })).body
  return !!body && asked
}

/**
 * Whether an error is one that Expo's fetch rejects with. A release build hides the name of Expo's
 * error class, so this looks for `createFromError`, a static member of that class.
 */
export const isExpoFailure = (error: unknown): boolean =>
  /^fetch failed:/.test((error as Error)?.message) &&
  'createFromError' in (error as Error).constructor

/** Whether forms are React Native's, which take a file by its address, and no bytes. */
export const hasNativeForms = (): boolean => 'getParts' in Object(globalThis.FormData?.prototype)

/** Whether `URL` resolves a link. React Native's only puts it behind the base. */
export const canResolveURLs = (): boolean =>
  !!globalThis.URL && new URL('/b', 'http://a.test/a').pathname === '/b'

import { runOwn } from '../../http/errors/pass-on.js'

/** Resolves once a token that is newer than `sent` is worth asking for. */
type Renew = (sent: unknown) => Promise<unknown>

/**
 * Lets all requests that were sent with one token share one refresh. Call what this gives before
 * a request is sent, and call what that gives if its token has expired.
 */
export const shareRefresh = (token: () => unknown, refresh: () => unknown): (() => Renew) => {
  // One refresh runs at a time, as an app may clear its token meanwhile, and so look like two users.
  let started = 0
  let ended = 0
  let latest: Promise<unknown>
  let latestToken: unknown

  return () => {
    /** The refreshes that had ended when the request was sent, and those for other tokens since. */
    let passed = ended
    return async (sent) => {
      do {
        if (started === passed) {
          started++
          latestToken = sent
          latest = runOwn(refresh).finally(() => ended++)
        }
        if (latestToken === sent) return latest
        // That refresh is for another token. On a server, its error is another user's.
        passed = started
        await latest.catch(() => {})
      } while ((await runOwn(token)) === sent)
    }
  }
}

import { checkFunction, refusal } from '../http/errors/refusal.js'
import { untilAborted } from '../http/waiting/abort.js'
import { eitherSignal, standIn } from '../http/waiting/own-signals.js'
import { isPage, readMark, removeMark, writeMark } from './mark.js'
import type { Session, SessionOptions } from './types.js'

/** All that belongs to one user, or to a visitor. It is replaced whole, so a late answer does no harm. */
interface User {
  /** What the store held when this user came. A visitor has none. */
  mark: string | null
  controller: AbortController
  token: string | undefined
  /** Whether the token has yet to be asked for, as after a reload. */
  needsRestore: boolean
  renewal?: Promise<void> | undefined
}

/** A restore that gets one of these means a visitor. Any other failure says nothing of the user. */
const refusals: unknown[] = [400, 401, 403]

const checkToken = (token: unknown): string | undefined => {
  // The message leaves the value out, as that may hold the token.
  if (token != null && typeof token !== 'string') throw TypeError('a token must be a string')
  return token ?? undefined
}

/**
 * Keeps track of who is signed in, across reloads and tabs. The token stays in memory.
 *
 * @example
 * const session = createSession({ renew: (): Promise<string> => renew() })
 * const open = createFactory({ base, onRequest: session.onRequest })
 * const signedIn = withAuth(fetch, { token: session.token, refresh: session.refresh, origin: base })
 */
export const createSession = /* @__NO_SIDE_EFFECTS__ */ ({
  renew,
  onChange,
  key = 'thunkfetch-session',
}: SessionOptions): Session => {
  if (typeof renew !== 'function') throw TypeError('renew must be a function')
  checkFunction('onChange', onChange)
  // A lock's name cannot start with a hyphen.
  if (typeof key !== 'string' || !/^[^-]/.test(key)) throw refusal('key', JSON.stringify(key))

  let present: User | undefined

  /** It is async so that what `onChange` throws is reported, and fails no call and no sign-out. */
  const announce = async (): Promise<unknown> => onChange?.()

  const replace = (mark: string | null, token?: string): User => {
    const previous = present
    const controller = new AbortController()
    // It is no choice of the caller's, so a default signal further in still holds.
    standIn(controller.signal, undefined)
    const user = { mark, controller, token, needsRestore: !!mark && token === undefined }
    // On a server, all visitors share this module, so it keeps nobody.
    if (isPage()) present = user
    // Last, as a listener may call at once, or even change the user again.
    if (previous) {
      previous.controller.abort()
      void announce()
    }
    return present ?? user
  }

  /** The store is asked at each use, as no event tells of a `clear()` in this tab. */
  const current = (): User => {
    const mark = readMark(key)
    return present?.mark === mark ? present : replace(mark)
  }

  /** All who wait share one request. Tabs take turns, so that each sends the newest cookie. */
  const renewFor = (user: User): Promise<void> => {
    const { signal } = user.controller
    const ask = (): Promise<void> => {
      // After each wait, `current` aborts the signal if the user has changed meanwhile.
      current()
      return untilAborted(signal, async () => {
        user.token = checkToken(await renew())
        user.needsRestore = false
        current()
      })
    }
    const locks = globalThis.navigator?.locks
    return (user.renewal ??= (locks?.request(key, { signal }, ask) ?? ask()).finally(
      () => (user.renewal = undefined),
    ))
  }

  if (isPage()) {
    current()
    globalThis.addEventListener?.('storage', current)
  }

  return {
    start(token) {
      const checked = checkToken(token)
      replace(writeMark(key), checked)
    },
    end() {
      removeMark(key)
      current()
    },
    async token() {
      const user = current()
      if (user.needsRestore) {
        await renewFor(user).catch((error?: { status?: unknown }) => {
          if (!refusals.includes(error?.status)) throw error
          user.needsRestore = false
        })
      }
      return user.token
    },
    async refresh() {
      const user = current()
      if (user.mark) await renewFor(user)
    },
    onRequest(request) {
      const { signal } = current().controller
      request.signal = request.signal ? eitherSignal(signal, request.signal) : signal
    },
    get signal() {
      return current().controller.signal
    },
    get isSignedIn() {
      return !!current().mark
    },
  }
}

import { checkFunction, checkList, refusal } from '../http/errors/refusal.js'
import { untilAborted } from '../http/waiting/abort.js'
import { eitherSignal, standIn } from '../http/waiting/own-signals.js'
import { createListeners } from './listeners.js'
import { claimMark, isPage, readMark, removeMark, writeMark } from './mark.js'
import { subjectOf } from './subject.js'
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
  endOn = [400, 401, 403],
  key = 'thunkfetch-session',
}: SessionOptions): Session => {
  if (typeof renew !== 'function') throw TypeError('renew must be a function')
  checkFunction('onChange', onChange)
  checkList('endOn', endOn, 'number')
  // A lock's name cannot start with a hyphen.
  if (typeof key !== 'string' || !/^[^-]/.test(key)) throw refusal('key', JSON.stringify(key))

  let present: User | undefined
  const { add, announce } = createListeners(onChange)

  const isRefusal = (error: unknown): boolean =>
    endOn.includes((error as { status: number } | undefined)?.status as number)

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
      previous.controller.abort(
        globalThis.DOMException && new DOMException("the session's user has changed", 'AbortError'),
      )
      announce()
    }
    return present ?? user
  }

  /**
   * Gives the user whom the store names. If that is a new one, it aborts the calls under way and tells
   * the listeners. It runs at each use, as no event tells of a `clear()` in this tab.
   */
  const syncUser = (): User => {
    const mark = readMark(key)
    return present?.mark === mark ? present : replace(mark)
  }

  /** The user becomes a visitor in place, so that the calls under way are not aborted. */
  const expire = (user: User): void => {
    removeMark(key)
    user.mark = null
    user.token = undefined
    user.needsRestore = false
    announce()
  }

  /** Takes what `renew` gave. Another user's token ends the session, so that no call is repeated with it. */
  const accept = (user: User, given: unknown): void => {
    if (given === null) throw TypeError('renew must reject when it fails, and not give null')
    const token = checkToken(given)
    if (syncUser() !== user) return
    if (!claimMark(key, subjectOf(token))) return removeMark(key)
    user.token = token
    user.needsRestore = false
  }

  /** All who wait share one request. Tabs take turns, so that each sends the newest cookie. */
  const renewFor = (user: User): Promise<void> => {
    const { signal } = user.controller
    const ask = (): Promise<void> => {
      // After each wait, `syncUser` aborts the signal if the user has changed meanwhile.
      syncUser()
      return untilAborted(signal, async () => {
        try {
          accept(user, await renew())
        } catch (error) {
          if (isRefusal(error) && syncUser() === user) expire(user)
          throw error
        }
        syncUser()
      })
    }
    const locks = globalThis.navigator?.locks
    return (user.renewal ??= (locks?.request(key, { signal }, ask) ?? ask()).finally(
      () => (user.renewal = undefined),
    ))
  }

  if (isPage()) {
    syncUser()
    // Firefox sends no `storage` event to a page in its back-forward cache.
    for (const event of ['storage', 'pageshow']) globalThis.addEventListener?.(event, syncUser)
  }

  return {
    start(token) {
      const checked = checkToken(token)
      const mark = writeMark(key)
      claimMark(key, subjectOf(checked))
      replace(mark, checked)
    },
    end() {
      removeMark(key)
      syncUser()
    },
    async token() {
      const user = syncUser()
      if (user.needsRestore) {
        await renewFor(user).catch((error) => {
          // The session has then ended, and the call goes on as a visitor's.
          if (!isRefusal(error)) throw error
        })
      }
      return user.token
    },
    async refresh() {
      const user = syncUser()
      if (user.mark) await renewFor(user)
    },
    onRequest(request) {
      const { signal } = syncUser().controller
      request.signal = request.signal ? eitherSignal(signal, request.signal) : signal
    },
    subscribe(listener) {
      if (typeof listener !== 'function') throw TypeError('listener must be a function')
      // First, so that a change which this finds does not run the new listener twice.
      syncUser()
      return add(() => listener(!!present?.mark))
    },
    get signal() {
      return syncUser().controller.signal
    },
    get isSignedIn() {
      return !!syncUser().mark
    },
  }
}

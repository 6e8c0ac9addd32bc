import type { FetchInit } from '../types.js'
import type { FetchArgs } from './fetch-args.js'

/** The settings that a `Request` shows, each with the value that it has unless it is set. */
export const requestSettings = {
  cache: 'default',
  credentials: 'same-origin',
  integrity: '',
  keepalive: false,
  mode: 'cors',
  redirect: 'follow',
  referrer: 'about:client',
  referrerPolicy: '',
}

/** What a call sets in its init, or in its `Request` to other than the default. */
export const settingsOf = ({ request, init }: FetchArgs): FetchInit => {
  const settings: Record<string, unknown> = { ...init }
  if (request) {
    for (const [key, unset] of Object.entries(requestSettings)) {
      const own = request[key as keyof typeof requestSettings]
      // `readArgs` has put the request's referrer into the init, unless fetch would reset it.
      if (key.startsWith('referrer')) {
        if (settings[key] === unset) delete settings[key]
      } else if (own !== unset) settings[key] ??= own
    }
  }
  return settings
}

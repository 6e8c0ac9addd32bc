import type { FetchInit } from '../types.js'
import type { Call } from './call.js'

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

/** What a call sets, in its init or its `Request`: neither `undefined`, nor a request's default. */
export const settingsOf = ({ request, init }: Call): FetchInit => {
  const settings: Record<string, unknown> = {}
  for (const [key, unset] of Object.entries(requestSettings)) {
    // A request's referrer is in the init, unless fetch would reset it.
    const isReferral = key.startsWith('referrer')
    const value = (isReferral ? init : request)?.[key as 'mode']
    settings[key] = request && value === unset ? undefined : value
    if (!isReferral) settings[key] = init[key as 'mode'] ?? settings[key]
  }
  return Object.fromEntries(
    Object.entries({ ...init, ...settings }).filter(([, value]) => value !== undefined),
  )
}

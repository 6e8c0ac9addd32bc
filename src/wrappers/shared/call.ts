import type { FetchInput } from '../types.js'

/** An init that also holds what the call's `Request` says. */
export interface CallInit extends RequestInit {
  method: string
  headers: HeadersInit
  signal: AbortSignal | null
}

/**
 * Reads a call, whether its input is a string, a `URL` or a `Request`. The init is safe to send
 * beside that input: it repeats the referrer, which any init would otherwise reset.
 */
export const readCall = (
  input: FetchInput,
  init: RequestInit = {},
): [url: string, init: CallInit] => {
  const request = input as Partial<Request>
  const {
    method = request.method ?? 'GET',
    headers = request.headers ?? {},
    signal = request.signal ?? null,
  } = init
  const referral = request.url && {
    referrer: request.referrer!,
    referrerPolicy: request.referrerPolicy!,
  }
  return [
    request.url ?? String(input),
    { ...referral, ...init, method: method.toUpperCase(), headers, signal },
  ]
}

/** The settings of a `Request` that an init can also hold, each with the value it has unless set. */
const requestSettings = {
  cache: 'default',
  credentials: 'same-origin',
  integrity: '',
  keepalive: false,
  mode: 'cors',
  redirect: 'follow',
  referrer: 'about:client',
  referrerPolicy: '',
}

/** What a call sets, beside its input or in it: neither `undefined`, nor a `Request`'s default. */
export const ownSettings = (input: FetchInput, init?: RequestInit): RequestInit =>
  Object.fromEntries(
    [
      ...Object.entries(requestSettings).map(([key, unset]) => {
        const value = (input as Request)[key as keyof Request]
        return [key, value === unset ? undefined : value]
      }),
      ...Object.entries(init ?? {}),
    ].filter(([, value]) => value !== undefined),
  )

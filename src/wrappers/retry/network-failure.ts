import { isToPassOn } from '../../http/errors/pass-on.js'
import { isExpoFailure, responseDropsStreams } from '../../http/platform.js'
import type { FetchArgs } from '../request/fetch-args.js'

/** The reasons of signals that limited one attempt. They are the user's own, and yet worth a retry. */
export const attemptTimeouts = new WeakSet<object>()

const transientKinds = ['network', 'timeout']
/** A `TypeError` is how fetch reports a network failure. */
const transientNames: unknown[] = ['TypeError', 'TimeoutError', 'NetworkError']

/** The types of node-fetch's errors, and the codes of Node's sockets and streams. */
const transientTypes: unknown[] = ['system', 'request-timeout', 'body-timeout']
const transientCodes: unknown[] = [
  'ECONNRESET',
  'ECONNREFUSED',
  'ETIMEDOUT',
  'ERR_STREAM_PREMATURE_CLOSE',
]

interface Fields {
  name?: string
  message?: string
  kind?: string
  code?: unknown
  type?: string
  retryable?: unknown
}

/** Fetch reports a call that it will never send, as a GET with a body, like a network failure. */
const isMalformed = ({ init, method, request, url }: FetchArgs, message = ''): boolean => {
  const Class = (request?.constructor ?? globalThis.Request) as typeof Request | undefined
  // A framework's fetch may take a relative URL, so ours is tried only if the error blames it.
  const target = /\bURL/.test(message) ? url : 'a:'
  try {
    if (Class) new Class(target, { ...init, method, signal: null })
    return false
  } catch {
    return true
  }
}

/** Whether the platform's fetch, or a wrapper, failed for a transient reason. workerd has a flag. */
export const isTransientFailure = (error: unknown): boolean => {
  const { kind, name, retryable } = (error ?? {}) as Fields
  if (isToPassOn(error)) return false
  if (kind) return transientKinds.includes(kind)
  return transientNames.includes(name) || retryable === true || isExpoFailure(error)
}

/** The same for any fetch: with what node-fetch and Node's sockets say, and less a malformed call. */
export const isNetworkFailure = (error: unknown, args: FetchArgs, isInBody: boolean): boolean => {
  const { kind, name, message, code, type } = (error ?? {}) as Fields
  if (isToPassOn(error)) return attemptTimeouts.has(error as object)
  if (isTransientFailure(error)) return name !== 'TypeError' || !isMalformed(args, message)
  // Expo fails a cut body with a plain error, in the words and the language of the device.
  const isCut = isInBody && name === 'Error' && responseDropsStreams()
  return !kind && (isCut || transientTypes.includes(type) || transientCodes.includes(code))
}

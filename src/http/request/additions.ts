import { mergeInit } from './headers.js'

const hasMoreKeys = (changed: object, original: object): boolean =>
  Object.keys(changed).some((key) => original[key as keyof object] === undefined)

/**
 * An init as a response type or a trace sees it: whole, and with what the fetch has added to its copy.
 * If that is nothing, it is the same object, which a response type may change for its next request.
 */
export const withAdditions = (init: RequestInit, sent: RequestInit): RequestInit => {
  const merged = mergeInit(sent, init)
  return hasMoreKeys(merged, init) || hasMoreKeys(merged.headers, init.headers!) ? merged : init
}

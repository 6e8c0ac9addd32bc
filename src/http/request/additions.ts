import { mergeInit } from './headers.js'

const countValues = (init: RequestInit): number =>
  Object.values({ ...init, ...init.headers }).filter(Boolean).length

/**
 * An init as a response type or a trace sees it: whole, and with what the fetch has added to its copy.
 * If that is nothing, it is the same object, which a response type may change for its next request.
 */
export const withAdditions = (init: RequestInit, sent: RequestInit): RequestInit => {
  const merged = mergeInit(sent, init)
  return countValues(merged) > countValues(init) ? merged : init
}

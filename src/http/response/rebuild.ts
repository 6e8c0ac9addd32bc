import { isStream } from '../values/inspect.js'
import { replaceClone } from './members.js'

/** What a response says of itself. The constructor cannot set a `url`, or a status of 999. */
const facts = ['headers', 'ok', 'redirected', 'status', 'statusText', 'type', 'url'] as const
export type Facts = Pick<Response, (typeof facts)[number]>

/** node-fetch keeps the limits of a call on its response, which applies them as it is read. */
interface NodeFetchLimits {
  size?: number
  timeout?: number
}

/** Browsers may give these an empty body, but refuse to build them around one. 0 is an opaque one. */
export const nullBodyStatuses = [0, 204, 205, 304]

export const hasChunks = (response: Response): boolean =>
  !nullBodyStatuses.includes(response.status) && isStream(response.body)

/** Changes a response in place, and each clone of it as that is made. */
export const withClones = (response: Response, change: (copy: Response) => void): Response => {
  const { clone } = response
  change(response)
  replaceClone(response, () => withClones(clone.call(response), change))
  return response
}

/** Gives a copy the members that an inner fetch has added to the original, such as `fromCache`. */
export const withMembersOf = (original: object, copy: Response): Response => {
  for (const name of Object.getOwnPropertyNames(original)) {
    if (!(name in copy)) Reflect.set(copy, name, Reflect.get(original, name))
  }
  return copy
}

/** Builds a response around another body, which passes for the original in all else. */
export const buildResponse = (
  original: Facts & NodeFetchLimits,
  body: unknown,
  Class: unknown = Response,
): Response => {
  const { headers, status, size, timeout } = original
  const init = { headers, status: Math.min(status, 599), size, timeout }
  return withClones(new (Class as typeof Response)(body as BodyInit, init), (copy) => {
    for (const fact of facts) Object.defineProperty(copy, fact, { value: original[fact] })
    withMembersOf(original, copy)
  })
}

// Node 20.18, 22.13 and 22.14 cancel a body when its clone is collected.

import { replaceClone } from './members.js'

const clones = new WeakMap<object, object>()

/** A clone that lives as long as its original. */
export const copyOf = <TMessage extends Request | Response>(original: TMessage): TMessage => {
  const clone = original.clone()
  clones.set(original, clone)
  return clone as TMessage
}

/** Makes the same true of each clone that the user's code makes of a response. */
export const keepClones = (response: Response): Response => {
  const { clone } = response
  const kept: Response[] = []
  replaceClone(response, () => {
    const copy = clone.call(response)
    kept.push(copy)
    return copy
  })
  return response
}

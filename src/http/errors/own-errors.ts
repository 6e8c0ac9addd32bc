// A wrapper runs the user's functions inside fetch, and what they throw must come out as it is.
// This is how a fetcher tells such an error from a failure to send, with no change to the error.

const ownObjects = new WeakSet<object>()
// A WeakSet cannot hold a thrown string.
let primitives = new Set<unknown>()
const maxPrimitives = 1000

export const isOwnError = (error: unknown): boolean =>
  ownObjects.has(error as object) || primitives.has(error)

/** Marks an error as the user's own, so that no fetcher calls it a network failure. */
export const markOwn = <TError>(error: TError): TError => {
  if (Object(error) === error) ownObjects.add(error as object)
  else if (primitives.add(error).size > maxPrimitives) primitives = new Set([error])
  return error
}

/** Runs a function of the user's own. */
export const runOwn = async <TValue>(work: () => TValue | PromiseLike<TValue>): Promise<TValue> => {
  try {
    return await work()
  } catch (error) {
    throw markOwn(error)
  }
}

// What the user's functions throw inside fetch must come out as it is, and so must our own refusals.
// This is how a fetcher tells such an error from a failure to send, with no change to the error.
// So the wrapper and the fetcher must come from the same copy of the package.

const objects = new WeakSet<object>()
// A WeakSet cannot hold a thrown string.
let primitives = new Set<unknown>()
const maxPrimitives = 1000

export const isToPassOn = (error: unknown): boolean =>
  objects.has(error as object) || primitives.has(error)

/** Marks an error to be passed on as it is, so that no fetcher calls it a network failure. */
export const markToPassOn = <TError>(error: TError): TError => {
  if (Object(error) === error) objects.add(error as object)
  else if (primitives.add(error).size > maxPrimitives) primitives = new Set([error])
  return error
}

/** Runs a function of the user's own. */
export const runOwn = async <TValue>(work: () => TValue | PromiseLike<TValue>): Promise<TValue> => {
  try {
    return await work()
  } catch (error) {
    throw markToPassOn(error)
  }
}

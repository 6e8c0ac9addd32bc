/** What the command puts up with. GitHub's document has 13 MB, 21 levels and 250,000 values. */
export const limits = { seconds: 30, megabytes: 200, levels: 200, values: 3_000_000 }

export const tooDeep = (): Error =>
  Error(`the document is over the depth limit of ${limits.levels} levels`)

/** Refuses a nesting that is too deep, be it of values or of references. */
export function checkDepth(level: number): void {
  if (level > limits.levels) throw tooDeep()
}

/** Gives a function that counts one value, for work that merges or references can multiply. */
export function createCounter(): () => void {
  let count = 0
  return () => {
    if (++count <= limits.values) return
    throw Error(`the document expands past the limit of ${limits.values / 1e6} million values`)
  }
}

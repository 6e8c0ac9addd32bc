/** What the command puts up with. GitHub's document has 13 MB, 21 levels and 260,000 values. */
export const limits = {
  seconds: 30,
  megabytes: 200,
  megabytesOfYAML: 70,
  levels: 200,
  values: 3_000_000,
}

export const tooDeep = (): Error =>
  Error(`the document is over the depth limit of ${limits.levels} levels`)

/** Refuses a nesting that is too deep, be it of values or of references. */
export function checkDepth(level: number): void {
  if (level > limits.levels) throw tooDeep()
}

/** Gives a function that counts values, for work that merges or references can multiply. */
export function createCounter(): (values?: number) => void {
  let count = 0
  return (values = 1) => {
    count += values
    if (count <= limits.values) return
    throw Error(`the document expands past the limit of ${limits.values / 1e6} million values`)
  }
}

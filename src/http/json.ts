import { isRecord, maxDepth } from './values.js'

/** A value that JSON would lose, and where it is. */
type Loss = [value: unknown, path: string, depth: number]

/** Finds the first value that `JSON.stringify` would empty, turn inside out, or fail on. */
export const findLoss = (value: unknown, depth = 0): Loss | undefined => {
  const mayBeLost = (typeof value === 'object' && value) || typeof value === 'bigint'
  if (!mayBeLost || typeof (value as Date).toJSON === 'function') return undefined

  const isList = Array.isArray(value)
  if (depth > maxDepth || !(isList || isRecord(value))) return [value, '', depth]

  const children: unknown[] = isList ? value : Object.values(value)
  for (let index = 0; index < children.length; index++) {
    const loss = findLoss(children[index], depth + 1)
    if (loss) {
      // The path is written on the way out, as most bodies never need one.
      loss[1] = `[${isList ? index : Object.keys(value)[index]}]${loss[1]}`
      return loss
    }
  }
}

import { isBlob, isDeviceFile, isInstance } from './inspect.js'
import { endless, isRecord, maxDepth, unsendable } from './meaning.js'

/** A value that JSON would lose, and where it is. The path is only written on the way out. */
type Loss = [value: unknown, path: string]

/** Asking this ahead of each call is what keeps the search fast. */
const mayBeLost = (value: unknown): boolean =>
  typeof value === 'object' || typeof value === 'bigint'

/**
 * Finds the first value that `JSON.stringify` would empty, turn inside out, or fail on. A circular
 * value comes back to `mark`, the last parent whose depth is a power of two (Brent's method).
 * A file on the device counts as lost, unless the caller has labelled the body as JSON.
 */
export const findLoss = (
  value: unknown,
  isLabelled: boolean,
  depth = 0,
  mark?: unknown,
): Loss | undefined => {
  if (value === null) return undefined
  if (typeof (value as Date).toJSON === 'function') {
    // A file's `toJSON` shows none of its bytes. Ruling out a date first keeps a body of many dates fast.
    return !(value instanceof Date) && isBlob(value) ? [value, ''] : undefined
  }
  if (value === mark || depth > maxDepth) return [endless, '']
  if (!(depth & (depth - 1))) mark = value

  // One loop for both, over `Object.values`, takes twice as long.
  if (Array.isArray(value)) {
    for (let key = 0; key < value.length; key++) {
      const item: unknown = value[key]
      const loss = mayBeLost(item) && findLoss(item, isLabelled, depth + 1, mark)
      if (loss) return [loss[0], `[${key}]${loss[1]}`]
    }
  } else if (isRecord(value) && (isLabelled || !isDeviceFile(value))) {
    for (const key in value) {
      const item = (value as Record<string, unknown>)[key]
      const loss = mayBeLost(item) && findLoss(item, isLabelled, depth + 1, mark)
      if (loss) return [loss[0], `[${key}]${loss[1]}`]
    }
  } else if (!isInstance(value, 'String', 'Number', 'Boolean')) return [value, '']
}

/** `JSON.stringify`, but it refuses what it would lose. */
export const toJSON = (value: unknown, name: string): string => {
  const loss = findLoss(value, true)
  if (loss) throw unsendable(loss[0], `JSON ${name}${loss[1]}`)
  return JSON.stringify(value)
}

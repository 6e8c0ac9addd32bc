/** Lays one object over another, in a new one. A key whose value is `undefined` changes nothing. */
export const overlay = <TValue extends object>(defaults?: TValue, overrides?: TValue): TValue => {
  // In V8, keys added to a spread copy give it a new shape each time, which slows each call.
  const merged: TValue = Object.assign({}, defaults, overrides)
  for (const key in defaults) if (merged[key] === undefined) merged[key] = defaults[key]
  return merged
}

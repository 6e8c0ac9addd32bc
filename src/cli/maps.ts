/** Works out the answer for an object of a document only once. */
export function memo<TContext, TKey extends object, TValue>(
  compute: (context: TContext, key: TKey) => TValue,
): (context: TContext, key: TKey) => TValue {
  const known = new WeakMap<TKey, TValue>()
  return (context, key) => {
    if (!known.has(key)) known.set(key, compute(context, key))
    return known.get(key)!
  }
}

/** Adds a value to the list under a key. */
export function append<TKey, TValue>(lists: Map<TKey, TValue[]>, key: TKey, value: TValue): void {
  const list = lists.get(key) ?? []
  list.push(value)
  lists.set(key, list)
}

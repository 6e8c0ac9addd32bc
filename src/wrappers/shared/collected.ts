let registry: FinalizationRegistry<() => void> | undefined

/**
 * Runs `cleanUp` once `target` is garbage, where the runtime tells. Closures of one scope share
 * what any of them holds, so make `cleanUp` in a scope where none holds the target.
 */
export const whenCollected = (target: object, cleanUp: () => void): void => {
  if (!globalThis.FinalizationRegistry) return
  ;(registry ??= new FinalizationRegistry((run) => run())).register(target, cleanUp)
}

import type { Guard } from './guard.js'

let registry: FinalizationRegistry<() => void> | undefined

/**
 * Runs `cleanUp` if `target` becomes garbage before the guard ends, where the runtime tells.
 * Closures of one scope share what any of them holds, so make `cleanUp` where none holds the target.
 */
export const whenCollected = (target: object, guard: Guard, cleanUp: () => void): void => {
  if (!globalThis.FinalizationRegistry) return
  registry ??= new FinalizationRegistry((run) => run())
  registry.register(target, cleanUp, cleanUp)
  guard.onEnd(() => registry?.unregister(cleanUp))
}

import { isPage } from './mark.js'

type Listener = () => unknown

interface Listeners {
  /** Runs a listener at once, and at each change. Gives a function that stops that. */
  add(listener: Listener): () => void
  /** Tells of a change: first `onChange`, and then each listener. */
  announce(): void
}

/** It is async so that what a listener throws is reported, and fails no call and no other listener. */
const run = async (listener: Listener | undefined): Promise<unknown> => listener?.()

export const createListeners = (onChange: Listener | undefined): Listeners => {
  const listeners = new Set<Listener>()
  return {
    add(listener) {
      // On a server, nothing changes, and a listener would outlive its visitor.
      if (isPage()) listeners.add(listener)
      void run(listener)
      return () => void listeners.delete(listener)
    },
    announce() {
      // One that is added meanwhile has run already, and one that is stopped meanwhile must not.
      const waiting = [...listeners]
      void run(onChange)
      for (const listener of waiting) if (listeners.has(listener)) void run(listener)
    },
  }
}

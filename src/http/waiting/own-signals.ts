// To time out, share or leave a request, we send it under a signal of our own in place of the
// caller's. Ours remembers which one that was, so that a wrapper further in can still tell.

import { onAbort, type Signal } from './abort.js'

type StandIn = AbortSignal & { standsFor?: Signal }

/** Marks a signal as ours. That also holds on to `given`, which `AbortSignal.any` does not. */
export const standIn = (ours: StandIn, given: Signal): AbortSignal => {
  ours.standsFor = given
  return ours
}

/** The signal that the user gave, if any, behind those that stand in for it. */
export const usersSignal = (signal: Signal): Signal =>
  signal && 'standsFor' in signal ? usersSignal((signal as StandIn).standsFor) : signal

/** Lets a controller of ours stand in for `given`, and abort with it. Gives a function that ends the link. */
export const link = (ours: AbortController, given: Signal): (() => void) => {
  standIn(ours.signal, given)
  return onAbort(given, () => ours.abort(given!.reason))
}

/** Aborts with either signal, for work whose end we do not see and so cannot unlink at. */
export const eitherSignal = (ours: AbortSignal, given: AbortSignal): AbortSignal => {
  const joined = given instanceof AbortSignal && AbortSignal.any?.([given, ours])
  if (joined) return standIn(joined, given)
  const controller = new AbortController()
  link(controller, ours)
  link(controller, given)
  return controller.signal
}

/** The part of an `AbortSignal` that every runtime has, React Native too. */
export interface Signal {
  readonly aborted: boolean
  readonly reason?: unknown
  addEventListener(type: 'abort', listener: () => void): void
  removeEventListener(type: 'abort', listener: () => void): void
}

/**
 * Waits for `work`, and calls `onLate` if that takes longer than `delay`. With no work, it waits
 * out the delay. An abort rejects at once, and an earlier one means that the work never starts.
 * However it ends, it leaves no listener and no timer behind.
 */
export const wait = <TValue = void>(
  signal: Signal | null | undefined,
  delay: number | undefined,
  work?: () => Promise<TValue>,
  onLate?: () => void,
): Promise<TValue> => {
  let timer: number | false
  let listener: () => void
  return new Promise<TValue>((resolve, reject) => {
    listener = () => reject(signal!.reason ?? Object.assign(new Error(), { name: 'AbortError' }))
    signal?.addEventListener('abort', listener)
    if (signal?.aborted) listener()
    else if (work) {
      // A longer delay overflows, and would fire at once.
      timer = delay! < 2e9 && setTimeout(onLate!, delay)
      ;(timer as { unref?: () => void }).unref?.()
      work().then(resolve, reject)
    } else timer = setTimeout(resolve, delay)
  }).finally(() => {
    clearTimeout(timer as number)
    signal?.removeEventListener('abort', listener)
  })
}

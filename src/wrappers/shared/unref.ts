/** Lets Node exit though a timer is still running. Elsewhere a timer is a number. */
export const unref = (timer: unknown): void => (timer as { unref?(): void } | undefined)?.unref?.()

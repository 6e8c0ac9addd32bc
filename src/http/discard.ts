/**
 * Frees the connection behind a body that nobody will read. Never await it: on one side of a
 * clone, `cancel` settles only when the other side ends.
 */
export const discard = (body: { cancel?(): Promise<void> } | null | undefined): unknown =>
  body?.cancel?.().catch(() => {})

// One value in `localStorage` is all that tabs share. It is new at each sign-in, and says nothing
// of the user. With no value, nobody is signed in.

/** Deno and Node have a `localStorage` too, which would be one for all their visitors. */
export const isPage = (): boolean => !!globalThis.document && 'localStorage' in globalThis

/** A store that cannot be read has no mark. Nor has a mock that gives `undefined`. */
export const readMark = (key: string): string | null => {
  try {
    return isPage() ? (localStorage.getItem(key) ?? null) : null
  } catch {
    return null
  }
}

export const removeMark = (key: string): void => {
  if (readMark(key) !== null) localStorage.removeItem(key)
}

/** Gives the new mark. A store that is blocked or full throws its own error. */
export const writeMark = (key: string): string => {
  if (!isPage()) throw TypeError('a session needs a document and a localStorage to start')
  const mark = `${Date.now()}-${Math.random()}`
  localStorage.setItem(key, mark)
  return mark
}

// One value in `localStorage` is all that tabs share. With no value, nobody is signed in. In the
// format's first version, the value is the mark: any text, which is new at each sign-in. In the
// second, a line feed, `sub=` and the subject of the user's tokens follow, once that is known.

const separator = '\nsub='

/** Deno and Node have a `localStorage` too, which would be one for all their visitors. */
export const isPage = (): boolean => !!globalThis.document && 'localStorage' in globalThis

/** A store that cannot be read has no mark. Nor has a mock that gives `undefined`. */
export const readMark = (key: string): string | null => {
  try {
    return isPage() ? (localStorage.getItem(key)?.split(separator)[0] ?? null) : null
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

/** Makes the mark this subject's, and fails if it is another's already. */
export const claimMark = (key: string, subject: string | undefined): boolean => {
  try {
    const [mark, stored] = localStorage.getItem(key)!.split(separator)
    if (subject && stored) return subject === stored
    if (subject) localStorage.setItem(key, mark + separator + subject)
  } catch {
    // A full store must not lock out a user who is signed in.
  }
  return true
}

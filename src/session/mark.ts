// One value in `localStorage` is all that tabs share. It is new at each sign-in, and with no value,
// nobody is signed in. In the format's first version it is any text. In the second it is
// `time-random`, and then ` sub=` and the token's subject if that is known.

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
export const writeMark = (key: string, subject: string | undefined): string => {
  if (!isPage()) throw TypeError('a session needs a document and a localStorage to start')
  const mark = `${Date.now()}-${Math.random()}${subject ? ` sub=${subject}` : ''}`
  localStorage.setItem(key, mark)
  return mark
}

export const subjectIn = (mark: string | null): string | undefined =>
  mark?.match(/^\d+-\S+ sub=(.*)/s)?.[1]

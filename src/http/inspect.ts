// Values are told apart by their traits: `instanceof` fails on polyfills and on other realms.

type Traits =
  | (Partial<Iterable<never> & AsyncIterable<never> & Pick<ReadableStream, 'getReader'>> & {
      [Symbol.toStringTag]?: string
    })
  | undefined

/** The class of a platform object (`'Blob'`, `'URL'`), else its `typeof`. */
export const kindOf = (value: unknown): string =>
  (value as Traits)?.[Symbol.toStringTag] ?? typeof value

/** The pairs of a record, or of anything that iterates over pairs. */
export const entriesOf = <TValue>(value: unknown): Iterable<[string, TValue]> =>
  (value as Traits)?.[Symbol.iterator]
    ? (value as Iterable<never>)
    : Object.entries({ ...(value as object) })

/** Truthy for a web stream, or an async iterable such as a Node stream. */
export const isStream = (value: unknown): unknown =>
  (value as Traits)?.[Symbol.asyncIterator] ?? (value as Traits)?.getReader

import { mergeHeaders as mergeByName } from '../http/request/headers.js'
import type { HeadersInput } from '../http/types.js'
import { entriesOf } from '../http/values/inspect.js'

/** The core's merge, where the text `'undefined'` removes too: a `Headers` can hold no other. */
export const mergeToRecord = (...sources: (HeadersInput | undefined)[]): Record<string, string> =>
  mergeByName(
    sources
      .flatMap((source) => [...entriesOf<string | null | undefined>(source)])
      .map(([name, value]) => [name, value === 'undefined' ? undefined : value]),
  )

/** Merges headers of any form. The later wins, and `undefined` or `'undefined'` removes one. */
export const mergeHeaders = (...sources: (HeadersInput | undefined)[]): Headers =>
  new Headers(mergeToRecord(...sources))

import { isKeyed } from '../http/values/fields.js'

/** How APIs name a next page, less case and punctuation: `next`, `nextPageToken`, `@odata.nextLink`, `has_more`. */
const nextPageKey = /^(?:odata|has)?(?:more|next(?:page)?(?:cursor|link|offset|token|ur[il])?)$/

const fieldsIn = (value: unknown): [string, unknown][] =>
  isKeyed(value) ? Object.entries(value as object) : []

/** A link may be an object, such as `{ href: null }`. */
const isSet = (value: unknown): boolean =>
  isKeyed(value) ? Object.values(value as object).some(Boolean) : !!value

/** The key by which a page, or an object in it such as `links`, says that another page follows. */
export const nextPageKeyIn = (page: unknown): string | undefined => {
  const signs = fieldsIn(page)
    .flatMap((field) => [field, ...fieldsIn(field[1])])
    .filter(([key]) => nextPageKey.test(key.toLowerCase().replace(/[^a-z]/g, '')))
  // Beside `has_more: false`, a cursor says only where to go on later.
  if (signs.some(([, value]) => value === false)) return undefined
  return signs.find(([, value]) => isSet(value))?.[0]
}

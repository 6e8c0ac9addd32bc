import { isKeyed } from '../http/values/fields.js'

/** How APIs name a next page, less case and punctuation: `next`, `nextPageToken`, `@odata.nextLink`, `has_more`. */
const nextPageKey = /^(?:odata|has)?(?:more|next(?:page)?(?:cursor|link|offset|token|ur[il])?)$/

const fieldsIn = (value: unknown): [string, unknown][] =>
  isKeyed(value) ? Object.entries(value as object) : []

/** The key by which a page, or an object in it such as `links`, says that another page follows. */
export const nextPageKeyIn = (page: unknown): string | undefined =>
  fieldsIn(page)
    .flatMap((field) => [field, ...fieldsIn(field[1])])
    .find(
      ([key, value]) => value && nextPageKey.test(key.toLowerCase().replace(/[^a-z]/g, '')),
    )?.[0]

import { headersOf, type FetchArgs } from '../request/fetch-args.js'
import { settingsOf } from '../request/settings.js'

const identities = new WeakMap<object, number>()
let lastIdentity = 0

/** Plain data compares by value, and the rest, such as a dispatcher, by identity. */
const toComparable = (key: string, value: object): unknown => {
  const isData =
    Object(value) !== value || Array.isArray(value) || value.constructor?.name === 'Object'
  if (isData) return value
  if (!identities.has(value)) identities.set(value, ++lastIdentity)
  return identities.get(value)
}

const sorted = (record: object): [string, unknown][] =>
  Object.entries(record).sort(([first], [second]) => (first < second ? -1 : 1))

/** A text that two calls without a body share only if they differ in nothing but their signal. */
export const keyOf = (args: FetchArgs): string => {
  const headers = sorted(headersOf(args)).map(([name, value]) => [name, String(value)])
  const settings = sorted(settingsOf(args)).filter(
    ([name, value]) => value !== undefined && !['method', 'headers', 'signal'].includes(name),
  )
  return JSON.stringify([args.method, args.url, headers, settings], toComparable)
}

import type { FetchInput } from '../types.js'
import { ownSettings, readCall } from './call.js'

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

/** A text that two calls without a body share only if they differ in nothing but their signal. */
export const keyOf = (input: FetchInput, init: RequestInit | undefined): string => {
  const [url, { method, headers }] = readCall(input, init)
  const pairs: string[][] = []
  new Headers(headers).forEach((value, name) => pairs.push([name, value]))
  const settings = Object.entries(ownSettings(input, init))
    .filter(([name]) => !['method', 'headers', 'signal'].includes(name))
    .sort(([first], [second]) => first.localeCompare(second))
  return JSON.stringify([method, url, pairs.sort(), settings], toComparable)
}

import type { Exchange } from '../http/types.js'
import { buildURL } from '../http/url/build-url.js'
import { joinPath } from '../http/url/join.js'
import { unknownOrigin } from '../http/url/resolve.js'
import { fieldMeaningOf, fieldsOf, isKeyed, toQuery } from '../http/values/fields.js'
import { entriesOf } from '../http/values/inspect.js'
import { addressOf } from './address.js'
import { bodyWithKeys } from './next-body.js'

/** The names that these fields replace in a query. An object's are those of its own keys. */
const namesOf = (fields: [string, unknown][], parent?: string): string[] =>
  fields.flatMap(([key, value]) => {
    const name = parent ? `${parent}[${key}]` : key
    const meaning = fieldMeaningOf(value, name)
    return isKeyed(meaning) ? namesOf(fieldsOf(meaning), name) : name
  })

/** A query with some keys set. The other pairs stay as they were written. */
const queryWithKeys = (search: string, keys: object): string => {
  const fields = fieldsOf(keys)
  // First, as it refuses what is circular.
  const added = toQuery(fields)
  const names = namesOf(fields)
  const isKept = (pair: string): boolean => {
    const [[old] = ['']] = entriesOf(new URLSearchParams(pair))
    return !names.some(
      (name) => name === old || old.startsWith(`${name}[`) || name.startsWith(`${old}[`),
    )
  }
  return buildURL('', `?${search.slice(1).split('&').filter(isKept).join('&')}`, added)
}

/** Where a page is: its URL, and a body if that is not the first request's. */
export type Place = [url: string, body?: string | undefined]

/** Gives a function that turns each step of a walk, a link or some keys, into the next request. */
export const createTrail = (
  { url: start, init, response: arrived }: Exchange,
  into: 'query' | 'body',
  refuse: (why: string) => never,
): ((step: string | object, response: Response) => Place) => {
  const first = addressOf(start) ?? addressOf(start, arrived?.url || unknownOrigin)
  const fetched = new Set([first && first.pathname + first.search])
  let current = first

  return (step, response) => {
    let body: string | undefined
    if (typeof step === 'string' || step instanceof URL) {
      const base = response.url || (current && current.origin + current.pathname + current.search)
      current = addressOf(String(step), base)
    } else if (into === 'body') body = bodyWithKeys(init, step)
    else if (current) {
      const { origin, pathname, search } = current
      current = { origin, pathname, search: queryWithKeys(search, step) }
    }

    if (!current) {
      return refuse('the next page is not on this origin, or URL cannot resolve its link')
    }
    // The request's headers must reach no other origin.
    if (current.origin !== first?.origin) refuse('the next page is not on this origin')
    const address = current.pathname + current.search
    const request = body && body !== bodyWithKeys(init, {}) ? `${address} ${body}` : address
    if (fetched.has(request)) refuse('the next page was fetched already')
    fetched.add(request)
    return [
      current.origin === unknownOrigin ? joinPath('', address) : current.origin + address,
      body,
    ]
  }
}

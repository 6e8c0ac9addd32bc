// Each generated value comes with its meaning, which is what a server must be able to read back.
import fc from 'fast-check'
import { DateTime } from 'luxon'
import { createFetcher } from '../../src'
import { useServer } from '../support/server'

const server = useServer()
const hexOf = (bytes) => Buffer.from(bytes).toString('hex')

const text = fc.stringMatching(/^[a-z &=#+%é]{0,6}$/)
const bytes = fc.uint8Array({ maxLength: 4 })
const date = fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true })
const scalar = (value, meaning = value) => ({ value, meaning, traits: [] })
const binary = (make, ...traits) =>
  bytes.map((content) => ({ value: make(content), meaning: `bytes ${hexOf(content)}`, traits }))
const leaf = fc.oneof(
  fc.oneof(text, fc.integer(), fc.boolean()).map((value) => scalar(value)),
  date.map((value) => scalar(value, value.toISOString())),
  date.map((value) => scalar(DateTime.fromJSDate(value, { zone: 'utc' }), value.toISOString())),
  text.map((id) => scalar({ internals: 1, toJSON: () => id }, id)),
  binary((content) => new Blob([content]), 'blob', 'binary', 'notJSON'),
  binary((content) => new File([content], 'f'), 'blob', 'binary', 'notJSON'),
  binary((content) => content, 'binary', 'notJSON'),
  binary((content) => content.slice().buffer, 'binary', 'notJSON'),
  binary((content) => new DataView(Uint8Array.of(0, ...content).buffer, 1), 'binary', 'notJSON'),
)

const { record } = fc.letrec((tie) => {
  const child = fc.oneof({ maxDepth: 3 }, leaf, tie('list'), tie('record'), tie('map'))
  const traitsOf = (children) => children.flatMap(({ traits }) => traits)
  const pairs = fc
    .dictionary(fc.constantFrom('a', 'b', 'c', 'uri', 'name'), child, { maxKeys: 3 })
    .map(Object.entries)
  const keyed = (make, ...traits) =>
    pairs.map((entries) => ({
      value: make(entries.map(([key, { value }]) => [key, value])),
      meaning: Object.fromEntries(entries.map(([key, { meaning }]) => [key, meaning])),
      traits: [...traits, ...traitsOf(entries.map(([, made]) => made))],
    }))
  const listed = (make, ...traits) =>
    fc.uniqueArray(child, { maxLength: 3, selector: ({ value }) => value }).map((items) => ({
      value: make(items.map(({ value }) => value)),
      meaning: items.map(({ meaning }) => meaning),
      traits: [...traits, ...traitsOf(items)],
    }))
  return {
    record: keyed(Object.fromEntries),
    map: keyed((entries) => new Map(entries), 'notJSON'),
    list: fc.oneof(
      listed((items) => items),
      listed((items) => new Set(items), 'notJSON'),
      listed((items) => ({ [Symbol.iterator]: () => items.values() }), 'notJSON'),
    ),
  }
})

/** The pairs that a meaning has in a query or a form, by the table in the manual. */
const pairsOf = (meaning, name, isInList) =>
  Object.entries(meaning).flatMap(([key, child]) => {
    const path = name ? `${name}[${key}]` : key
    if (typeof child === 'object') return pairsOf(child, path, isInList || Array.isArray(meaning))
    return [[Array.isArray(meaning) && !isInList ? name : path, String(child)]]
  })

const readForm = async () =>
  Promise.all(
    [...(await new Response(server.last.bytes, server.last).formData())].map(
      async ([name, part]) => [
        name,
        typeof part === 'string' ? part : `bytes ${hexOf(await part.arrayBuffer())}`,
      ],
    ),
  )
const asBody = (type) => (value) => ({
  request: { headers: { 'content-type': type } },
  buildBody: () => value,
})

// By place: how to send a value there, and what becomes of it by its traits.
const places = {
  query: [(value) => ({ buildGet: () => value }), (has) => (has('binary') ? 'refused' : 'query')],
  urlencoded: [
    asBody('application/x-www-form-urlencoded'),
    (has) => (has('binary') ? 'refused' : 'form'),
  ],
  multipart: [asBody('multipart/form-data'), () => 'form'],
  JSON: [asBody('application/json'), (has) => (has('notJSON') ? 'refused' : 'json')],
  'an unlabelled body': [
    asBody(undefined),
    (has) => (has('blob') ? 'form' : has('notJSON') ? 'refused' : 'json'),
  ],
}

test.each(Object.entries(places))('in %s, a value arrives whole or is refused', (name, place) => {
  const [optionsFor, fateOf] = place
  return fc.assert(
    fc.asyncProperty(record, async ({ value, meaning, traits }) => {
      server.requests = []
      const { error } = await createFetcher({ base: server.base, ...optionsFor(value) }).safe()
      const fate = fateOf((trait) => traits.includes(trait))
      if (fate === 'refused') {
        expect(String(error)).toMatch(/^TypeError: (JSON body\[)?(a|b|c|uri|name)\b.* cannot be /)
        return expect(server.requests).toEqual([])
      }
      expect(error).toBeUndefined()
      if (fate === 'json') return expect(JSON.parse(server.last.body)).toEqual(meaning)
      const { searchParams } = new URL(server.last.url, server.base)
      expect(fate === 'query' ? [...searchParams] : await readForm()).toEqual(pairsOf(meaning))
    }),
    { seed: 10, numRuns: 300 },
  )
})

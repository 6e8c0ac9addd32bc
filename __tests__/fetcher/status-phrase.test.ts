// Express's sendStatus answers with the status's own phrase.
import * as full from '../../src'
import * as mini from '../../src/mini'
import { rejection } from '../support/async'
import { sendStatus } from '../support/express'
import { reply, useServer } from '../support/server'

const server = useServer()
const route = 'POST /a'

describe.each([
  ['createFetcher', full.createFetcher],
  ['createFactory', (options) => full.createFactory(options)()],
  ["mini's createFetcher", mini.createFetcher],
  ["mini's createFactory", (options) => mini.createFactory(options)()],
  ['createRestFetcher', full.createRestFetcher],
  ['createSchemaFetcher', (options) => full.createSchemaFetcher({ [route]: {} }, options)],
])('%s', (name, create) => {
  const call = (options?) => create({ base: server.base, ...options })(route)

  test.each([
    [200, 'OK'],
    [201, 'Created'],
    [202, 'Accepted'],
  ])("a %i gives undefined, and 'text' and an error keep %s", async (status, phrase) => {
    server.answer(sendStatus(status))
    expect(await call()).toBeUndefined()
    expect(await call({ responseType: 'text' })).toBe(phrase)
    expect((await rejection(call({ isResponseOK: () => false }))).data).toBe(phrase)
  })

  test.each(['ok', 'OK\n', ' OK', 'OKAY', 'Not OK', 'Saved'])('%j is no JSON', async (text) => {
    server.answer(reply(200, text))
    expect(await rejection(call())).toMatchObject({ kind: 'parse', data: text })
  })

  test('the JSON string "OK" is a value', async () => {
    server.answer(reply(200, '"OK"'))
    expect(await call()).toBe('OK')
  })
})

test.each([full, mini])(
  "a factory's shared filter is skipped, as for an empty body",
  async (entry) => {
    server.answer(sendStatus(201))
    const endpoint = entry.createFactory({ base: server.base, filterResponse: ({ data }) => data })
    expect(await endpoint()()).toBeUndefined()
  },
)

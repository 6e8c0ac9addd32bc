// Where `URL` cannot resolve a link, as in bare React Native, paginate resolves it as text.
import { createFetcher, paginate } from '../../src'
import { addressOf } from '../../src/streams/address'
import { collect, rejection } from '../support/async'

const { URL } = globalThis
beforeAll(() => delete globalThis.URL)
afterAll(() => (globalThis.URL = URL))

/** The URL of the request that follows a link. */
async function follow(base, link) {
  const fetch = (url) => Response.json([url], { headers: { link: `<${link}>; rel=next` } })
  const pages = await createFetcher({ base, fetch, responseType: paginate({ maxPages: 2 }) })()
  return (await collect(pages))[1]
}

test.each([
  ['https://a.test/b/c?d', 'e?f'],
  ['https://a.test/b/c?d', '/e'],
  ['https://a.test/b/c?d', '?e'],
  ['https://a.test/b/', 'e'],
  ['https://a.test/b', 'https://a.test?e'],
  ['https://a.test', '?e'],
  ['https://a.test', 'b.test/e'],
])('from %s, the link %s leads where URL says', async (base, link) => {
  expect(await follow(base, link)).toBe(new URL(link, base).href)
})

test.each(['//b.test/c', '//a.test/c', '/\\b.test', 'https://b.test', 'ftp:c', '../c', './c'])(
  'the link %s is refused',
  async (link) => {
    const { message } = await rejection(follow('https://a.test/b', link))
    expect(message).toMatch('the next page is not on this origin')
  },
)

// At this length quadratic work takes hours, so the test ends only if the work is linear.
test('a link is resolved from a path of five million characters', () => {
  const folder = `/${'a'.repeat(5_000_000)}/`
  expect(addressOf('c', `https://a.test${folder}b`).pathname === `${folder}c`).toBe(true)
})

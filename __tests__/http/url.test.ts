import fc from 'fast-check'
import vm from 'node:vm'
import { buildURL } from '../../src/http/url/build-url'
import { createFetcher, uri } from '../../src'
import { rejection } from '../support/async'
import { useServer } from '../support/server'

const server = useServer()
const seeded = { seed: 20, numRuns: 500 }
const sent = async (options) => {
  await createFetcher({ base: server.base, ...options })()
  return server.last.url
}

function unlessRefused(build) {
  try {
    return build()
  } catch (error) {
    expect(error.message).toMatch("cannot be '..'")
  }
}

describe('joining', () => {
  test.each([
    ['/api', 'users', '/api/users'],
    ['/api/', '/users', '/api/users'],
    ['/api///', '///users/', '/api/users/'],
    ['/a//b', 'c//d', '/a//b/c//d'],
    ['/api', '', '/api'],
    ['/api', '/', '/api/'],
    ['/api', '?a=1', '/api?a=1'],
    ['/api', 'u?next=ftp://a//b', '/api/u?next=ftp://a//b'],
    ['/api?key=1', 'u?b=2', '/api/u?key=1&b=2'],
    ['/api', 'https://other.test/x', '/api/https://other.test/x'],
  ])('%s and %s arrive as %s', async (base, path, url) => {
    expect(await sent({ base: server.base + base, buildURI: () => path })).toBe(url)
  })

  test('the base may be a URL, which is left as it was', async () => {
    const base = new URL('/v1?key=1', server.base)
    expect(await sent({ base, buildURI: () => 'a', buildGet: () => 'b=2' })).toBe('/v1/a?key=1&b=2')
    expect(base.href).toBe(`${server.base}/v1?key=1`)
  })

  test('without a base, the path is the URL', async () => {
    expect(await sent({ base: undefined, buildURI: () => `${server.base}//a` })).toBe('//a')
  })

  test('queries keep their order, ahead of the fragment', () => {
    expect(buildURL('/a?x=1#top', 'b?y=2#end?q', { z: 3 })).toBe('/a/b?x=1&y=2&z=3#end?q')
    expect(buildURL('/a#top', 'b', { z: 3 })).toBe('/a/b?z=3#top')
  })

  test('no path leaves the origin of the base', () => {
    const piece = fc.constantFrom(...'/ \\\t\n\r@:.?#\0', 'https://', 'evil.test')
    const base = fc.constantFrom('/', '/api', '.', '?a', 'https://home.test', '//home.test/')
    fc.assert(
      fc.property(base, fc.string({ unit: piece }), (base, path) => {
        const url = unlessRefused(() => buildURL(base, path)) ?? base
        expect(new URL(url, 'https://home.test/').origin).toBe('https://home.test')
      }),
      { ...seeded, numRuns: 3000 },
    )
  })

  test("no path leaves the base's folder", () => {
    const piece = fc.constantFrom(...'/ \\\t\n.?#\0a', '..', '%2e', '%2E')
    fc.assert(
      fc.property(fc.string({ unit: piece }), (path) => {
        const url = unlessRefused(() => buildURL('https://home.test/a/b/', path))
        if (url) expect(new URL(url).pathname).toMatch(/^\/a\/b\//)
      }),
      { ...seeded, numRuns: 5000 },
    )
  })

  test('exactly one slash joins, and nothing else changes', () => {
    const part = fc.stringMatching(/^[a-z%.]([a-z%./ ]*[a-z%.])?$/)
    const slashes = fc.nat(3).map((count) => '/'.repeat(count))
    fc.assert(
      fc.property(part, slashes, slashes, part, (base, trailing, leading, path) => {
        fc.pre(!path.replaceAll(' ', '').split('/').includes('..'))
        expect(buildURL(base + trailing, leading + path)).toBe(`${base}/${path}`)
      }),
      seeded,
    )
  })

  // At this length quadratic work takes hours, so the test ends only if the work is linear.
  test.each(['/', '\\', '?', '#', '\t'])('five million of %j are handled', (character) => {
    const run = character.repeat(5_000_000)
    const url = buildURL(`/a${run}b${run}`, `${run}c${run}d`, `${run}e`)
    expect(url.length).toBeGreaterThanOrEqual(run.length)
  })
})

describe('the query', () => {
  test.each([
    [undefined, ''],
    [null, ''],
    ['', ''],
    ['?', ''],
    [{}, ''],
    [{ a: undefined, b: null, c: [], d: {} }, ''],
    ['?a=1&b=%20+x,y', '?a=1&b=%20+x,y'],
    [{ a: 0, b: false, c: '', d: 10n }, '?a=0&b=false&c=&d=10'],
    [{ at: new Date(0) }, '?at=1970-01-01T00%3A00%3A00.000Z'],
    [{ at: vm.runInNewContext('[new Date(0)]') }, '?at=1970-01-01T00%3A00%3A00.000Z'],
    [{ tag: ['a', null, 'b'] }, '?tag=a&tag=b'],
    [{ f: { age: 3, in: [1, 2] } }, '?f%5Bage%5D=3&f%5Bin%5D=1&f%5Bin%5D=2'],
    [{ f: [{ age: 3 }, { age: 4 }] }, '?f%5B0%5D%5Bage%5D=3&f%5B1%5D%5Bage%5D=4'],
    [{ f: { 0: 'a' } }, '?f%5B0%5D=a'],
    [{ next: new URL('https://a.test/?b') }, '?next=https%3A%2F%2Fa.test%2F%3Fb'],
    [{ 'a&b': 'c=d#e' }, '?a%26b=c%3Dd%23e'],
    [new URLSearchParams('a=1&a=2'), '?a=1&a=2'],
    [Object.entries({ a: 1, b: undefined }), '?a=1'],
  ])('%p arrives as %j', async (query, search) => {
    expect(await sent({ buildGet: () => query })).toBe(`/${search}`)
  })

  test('an invalid date is an error, not a dropped filter', async () => {
    const error = await rejection(sent({ buildGet: () => ({ since: new Date(NaN) }) }))
    expect(error.message).toBe('Invalid time value')
    expect(server.requests).toEqual([])
  })

  test('any text survives a round trip', () => {
    const text = fc.string({ unit: 'grapheme' })
    const record = fc.dictionary(text.filter(Boolean), fc.oneof(text, fc.array(text)))
    fc.assert(
      fc.property(record, (query) => {
        const pairs = Object.entries(query).flatMap(([key, value]) =>
          [value].flat().map((item) => [key, item]),
        )
        expect([...new URL(buildURL('https://a.test', 'x#y', query)).searchParams]).toEqual(pairs)
      }),
      seeded,
    )
  })
})

describe('uri', () => {
  test('encodes each value once, and leaves the template alone', async () => {
    const buildURI = () => uri`a/${'../b?c#d'}/${'%41'}/${0}/${false}?q=${'é&'}`
    expect(await sent({ buildURI })).toBe('/a/..%2Fb%3Fc%23d/%2541/0/false?q=%C3%A9%26')
  })

  test.each([undefined, null, '', '.', '..', ['..']])('refuses %j', (value) => {
    expect(() => uri`${1}/${value}`).toThrow(TypeError)
    expect(() => uri`${1}/${value}`).toThrow('uri value 2 cannot be')
  })
})

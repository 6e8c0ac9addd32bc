import { readFileSync } from 'node:fs'
import { publishLibrary } from '../support/declarations'

const longestLine = (text) => Math.max(...text.split(/;\n(?=export|declare)/).map((s) => s.length))

test('the main entry exports each type that inferred declarations name', () => {
  const library = readFileSync(require.resolve('./library.ts'), 'utf8')
  const { errors, declarations } = publishLibrary(library, "import './library.js'")
  expect(errors).toEqual([])
  expect(declarations).not.toMatch(/dist\//)
}, 60_000)

test("a factory and its endpoints export by name, and their users' calls are checked", () => {
  const { errors, declarations } = publishLibrary(
    `import { createFactory } from 'thunkfetch'
    import { createFetcher } from 'thunkfetch/mini'
    export interface User { name: string }
    export type Api = { args: ['me']; response: User } | { args: ['all']; response: User[] }
    export const endpoint = createFactory({ filterResponse: ({ data }: { data: unknown }) => data })
    export const quiet = endpoint.extend({ errorHandler: false })
    export const fetchUser = endpoint<[id: number], User>()
    export const findUser = quiet<[id: number], User>()
    export const inferred = quiet({ buildURI: (_, [id]: [string]) => id, responseType: 'text' })
    export const api = endpoint<Api>()
    export const [safeUser, safeApi] = [fetchUser.safe, api.safe] as const
    export const [small, smallApi] = [createFetcher<[], User>(), createFetcher<Api>()] as const`,
    `import { fetchUser, safeApi } from './library.js'
    const name: string = (await fetchUser(1)).name
    const all = await safeApi('all')
    if (all.ok) all.data.map((user) => user.name)
    // @ts-expect-error
    fetchUser('1')`,
  )
  expect(errors).toEqual([])
  expect(declarations).not.toMatch(/\bany\b|dist\//)
  expect(longestLine(declarations)).toBeLessThan(250)
}, 60_000)

test("routes export by name, through safe or a generic wrapper, and their users' calls are checked", () => {
  const { errors, declarations } = publishLibrary(
    `import type { paths } from '@octokit/openapi-types'
    import { createFetcher, createRestFetcher, type FromOpenAPI } from 'thunkfetch'
    const wrap = <A extends unknown[], R>(call: (...args: A) => R) => (...args: A) => call(...args)
    export const api = createRestFetcher<FromOpenAPI<paths>>()
    export const safe = api.safe
    export const wrapped = wrap(api)
    export const wrappedSafe = wrap(api.safe)
    export type Api = { args: ['me']; response: string } | { args: ['all']; response: string[] }
    export const described = wrap(createFetcher<Api>())`,
    `import { described, safe, wrapped, wrappedSafe } from './library.js'
    const params = { owner: 'a', repo: 'b' }
    const stars: number = (await wrapped('GET /repos/{owner}/{repo}', { params })).stargazers_count
    for (const result of [await safe('GET /user'), await wrappedSafe('GET /user')]) {
      if (result.ok) result.data.login.trim()
    }
    const me: string = await described('me')
    // @ts-expect-error
    safe('GET /repos/{owner}/{repo}')`,
  )
  expect(errors).toEqual([])
  expect(longestLine(declarations)).toBeLessThan(700)
}, 60_000)

test("mini's factory, endpoints and wrappers export by name, with no other entry", () => {
  const { errors, declarations } = publishLibrary(
    `import { createClient, createFactory, withRetry } from 'thunkfetch/mini'
    export type Api = { args: ['me']; response: string; errors: { 404: 'gone' } }
    export const send = withRetry(fetch)
    export const endpoint = createFactory({ fetch: send })
    export const fetchName = endpoint<[id: number], string>()
    export const api = endpoint<Api>()
    export const [safeName, safeApi] = [fetchName.safe, api.safe] as const
    export const client = createClient(endpoint)
    export const { get, post: { safe } } = client
    export const ask = () => api.safe('me')`,
    `import { fetchName } from './library.js'
    const name: string = await fetchName.with({ timeout: 1 })(1)`,
  )
  expect(errors).toEqual([])
  expect(declarations).not.toMatch(/\bany\b|dist\//)
}, 60_000)

test.each([
  ['thunkfetch', 'FetcherOptions<[], User>', 'FactoryOptions', 'RestOptions', 'RetryOptions'],
  ['thunkfetch/mini', 'FetcherOptions<[], User>', 'EndpointOptions<[], User>', 'FactoryOptions'],
  ['thunkfetch/openapi', 'EncodeInit'],
  ['thunkfetch/service', 'BaseOptions'],
])(
  'options from %s can be spread in an export',
  (entry, ...types) => {
    const functions = types.map(
      (type, index) =>
        `export const extend${index} = (options: entry.${type}) => ({ ...options, base: '/' })`,
    )
    const { errors, declarations } = publishLibrary(
      `import type * as entry from '${entry}'
      export interface User { name: string }
      ${functions.join('\n')}`,
      `import { extend0 } from './library.js'
      const base: string = extend0({}).base`,
    )
    expect(errors).toEqual([])
    expect(declarations).not.toMatch(/\bany\b|dist\//)
  },
  60_000,
)

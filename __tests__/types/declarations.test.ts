import { publishLibrary } from '../support/declarations'

const longestLine = (text) => Math.max(...text.split(/;\n(?=export|declare)/).map((s) => s.length))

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

// A builder's first parameter is the request, which is no query and no body.
import { createFetcher, type Query, type RequestDraft } from 'thunkfetch'
import * as mini from 'thunkfetch/mini'

interface Filter {
  page: number
}

// error: is not assignable
createFetcher<[Filter]>({ buildGet: (filter) => filter })
// error: is not assignable
createFetcher<[Filter]>({ buildGet: (filter) => ({ ...filter, page: 1 }) })
// error: is not assignable
mini.createFetcher<[Filter]>({ buildBody: (filter) => filter })
// error: is not assignable
mini.createFetcher<[Filter]>({ buildBody: (filter) => ({ ...filter, page: 1 }) })
// error: is not assignable
mini.createFactory()<[Filter]>({ buildBody: (filter) => filter })

// All that works still compiles.
class Mail {
  headers = { to: 'a' }
}
declare const values: [Query, object, Filter, Mail, Date, URLSearchParams, Map<string, 1>, string[]]
declare const records: [Record<string, unknown>, Record<PropertyKey, unknown>, { headers: unknown }]
for (const value of [...values]) createFetcher<[]>({ buildGet: () => value })
createFetcher<[]>({ buildGet: () => values[2] })
createFetcher<[]>({ buildGet: () => values[3] })
createFetcher<[]>({ buildGet: () => values[4] })
createFetcher<[]>({ buildGet: () => records[0] })
createFetcher<[]>({ buildGet: () => records[1] })
createFetcher<[]>({ buildGet: () => records[2] })
createFetcher<[]>({ buildGet: () => ({ headers: ['a'], method: 'b' }) })
createFetcher<[unknown]>({ buildBody: (_, [body]) => body })
mini.createFetcher<[]>({ buildBody: () => values[3] })
mini.createFetcher<[]>({ buildBody: () => values[4] })
mini.createFetcher<[]>({ buildBody: () => ({ headers: { a: 1 } }) })
mini.createFetcher<[]>({
  buildBody: ({ headers, ...init }) => ({ ...init, count: Object.keys(headers).length }),
})
export const generic = <TQuery extends object, TAny extends Query>(query: TQuery, any: TAny) => [
  createFetcher<[]>({ buildGet: () => query }),
  createFetcher<[]>({ buildGet: () => any }),
  createFetcher<[]>({ buildGet: () => ({ ...query, page: 1 }) }),
  createFetcher<[Partial<TQuery>]>({ buildGet: (_, [part]) => part }),
  createFetcher<[Omit<TQuery, 'a'>]>({ buildGet: (_, [part]) => part }),
  createFetcher<[Readonly<TQuery>]>({ buildGet: async (_, [part]) => part }),
]
export const unconstrained = <TQuery>() => [
  createFetcher<[Partial<TQuery>]>({ buildGet: (_, [part]) => part }),
  createFetcher<[Record<keyof TQuery, string>]>({ buildGet: (_, [part]) => part }),
]
export const draft: RequestDraft = { headers: {} }

// A buildURI that gives nothing would call the base itself.
// error: is not assignable
createFetcher<[id?: string]>({ buildURI: (_, [id]) => id })
// error: is not assignable
mini.createFetcher<[]>({ buildURI() {} })
createFetcher<{ args: ['a']; response: 1 } | { args: ['b']; response: 2 }>({
  // error: is not assignable
  buildURI(_, [name]) {
    switch (name) {
      case 'a':
        return 'a'
    }
  },
})

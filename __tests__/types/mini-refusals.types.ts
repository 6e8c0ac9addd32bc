// What mini refuses does not compile, and the nearest good calls do.
import type * as full from 'thunkfetch'
import { createFactory, createFetcher, type RequestOptions } from 'thunkfetch/mini'

interface Draft {
  title: string
  scan?: File
}
interface Note {
  text: string
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  extra: any
}
declare const [stream, init, options]: [ReadableStream, RequestInit, RequestOptions]
declare const toForm: (draft: Draft) => FormData
const endpoint = createFactory()

// error: is not assignable
createFetcher<[string, File]>({ buildBody: (_, [title, scan]) => ({ title, scan }) })
// error: is not assignable
createFetcher<[File[]]>({ buildBody: (_, [scans]) => ({ scans }) })
// error: is not assignable
createFetcher<[Draft]>({ buildBody: (_, [draft]) => draft })
// error: is not assignable
createFetcher({ buildBody: (_, [scan]: [Blob]) => ({ scan }) })
// error: is not assignable
endpoint<[string, File]>({ buildBody: async (_, [title, scan]) => ({ title, scan }) })
// error: is not assignable
endpoint<{ args: [Draft]; response: 1 }>({ buildBody: (_, [draft]) => ({ ...draft }) })
// error: is not assignable
endpoint({ buildBody: (_, [scan]: [File]) => ({ scan }) })

endpoint<[File]>({ buildBody: (_, [scan]) => scan })
endpoint<[File]>({
  buildBody: (_, [{ name, size }]) => ({ name, size, tags: ['a'], at: new Date() }),
})
endpoint<[Draft]>({ buildBody: (_, [draft]) => toForm(draft) })
endpoint<[Draft]>({ buildBody: (_, [{ title }]) => ({ title }) })
endpoint<[File, Note]>({ buildBody: (_, [, note]) => note })
endpoint<[File, number[][]]>({ buildBody: (_, [{ name }, crop]) => ({ name, crop }) })
endpoint<{ args: ['up', File]; response: 1 } | { args: ['add', Note]; response: 2 }>({
  buildBody: (_, [, body]) => body,
})
endpoint<[Note]>({ buildBody: (_, [note]) => note })
endpoint<[Note[]]>({ buildBody: (_, [notes]) => notes })
endpoint<[Note, unknown]>({ buildBody: (_, [note, more]) => ({ note, more }) })
export const generic = <TAny extends object, TRow extends { id: number }, TValue>() => [
  endpoint<[TAny]>({ buildBody: (_, [body]) => body }),
  endpoint<[TRow]>({ buildBody: (_, [row]) => row }),
  endpoint<[TRow]>({ buildBody: (_, [row]) => ({ ...row, at: 1 }) }),
  endpoint<[Partial<TRow>]>({ buildBody: (_, [row]) => row }),
  endpoint<[Omit<TRow, 'id'>]>({ buildBody: (_, [row]) => row }),
  createFetcher<[TValue]>({ buildBody: (_, [data]) => ({ data }) }),
]

// error: is not assignable
createFetcher<[]>({ request: { body: stream } })
// error: is not assignable
createFactory({ request: { body: stream } })
// error: is not assignable
endpoint<[]>({ request: { body: stream } })
// error: is not assignable
endpoint<[]>().with({ body: stream })
// error: is not assignable
endpoint<{ args: []; response: 1 }>().with({ body: stream })
// error: is not assignable
endpoint().with({ body: stream })
// error at `signl`: does not exist
endpoint().with({ signl: null })

createFetcher<[]>({ request: init })
createFactory({ request: options })<[]>({ request: init }).with(init).with(options)
endpoint<[]>({ request: { body: new FormData() } }).with({ body: 'a', timeout: 1 })
export const named: full.Fetcher<[], string> = endpoint<[], string>()

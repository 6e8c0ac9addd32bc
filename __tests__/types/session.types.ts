import { expectTypeOf } from 'expect-type'
import { createFactory, createRestFetcher, createSession, withAuth, type Session } from 'thunkfetch'
import * as mini from 'thunkfetch/mini'

const session = createSession({ renew: async () => 'token', onChange: async () => 1, key: 'a' })
expectTypeOf(session).toEqualTypeOf<Session>()
expectTypeOf<keyof Session>().toEqualTypeOf<
  'start' | 'end' | 'token' | 'refresh' | 'onRequest' | 'signal' | 'isSignedIn' | 'subscribe'
>()
expectTypeOf(session.subscribe((value) => expectTypeOf(value).toBeBoolean())).toEqualTypeOf<
  () => void
>()
createSession({ renew() {}, endOn: [401] as const })
expectTypeOf(await session.token()).toEqualTypeOf<string | undefined>()
createSession({ async renew() {} })

const { token, refresh, onRequest } = session
const endpoint = createFactory({ onRequest, fetch: withAuth(fetch, { token, refresh }) })
expectTypeOf(await endpoint<[id: number], string>()(1)).toBeString()
mini.createFactory({ onRequest, fetch: mini.withAuth(fetch, { token, refresh }) })
createRestFetcher({ onRequest })

// error: Property 'renew' is missing
createSession({})
// error: is not assignable to type
createSession({ renew: async () => ({ access: 'token' }) })
// error: is not assignable to type
createSession({ renew: createFactory({ errorHandler: false })<[], string>() })
// error: is not assignable to parameter
session.start({ access: 'token' })
// error: is not assignable to type 'number'
createSession({ renew() {}, endOn: ['401'] })
// error: read-only property
session.isSignedIn = true

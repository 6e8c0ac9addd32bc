// This is compiled beside the module of schemas.yaml, by each version of TypeScript.
import type * as API from './api.js'
import { createAPI } from './api.js'

type Flat<TValue> = TValue extends unknown ? { [TKey in keyof TValue]: TValue[TKey] } : never
type Equal<TFirst, TSecond> =
  (<T>() => T extends TFirst ? 1 : 2) extends <T>() => T extends TSecond ? 1 : 2 ? true : false
type All<TChecks extends true[]> = TChecks
type Point = { x: number }

export type Values = All<
  [
    Equal<API.SamePoint, Point>,
    Equal<API.Anything, unknown>,
    Equal<
      API.Values,
      {
        orNull: string | null
        referredOrNull: Point | null
        partOrNull: Point | null
        types: number | boolean | null
        listed: 'a' | -1 | true | null
        one: 'a'
        wrong: string
        bare: { [key: string]: unknown }
        closed: { [key: string]: never }
        negated: unknown
        defaulted?: number
      }
    >,
    Equal<API.Pair, [string, number]>,
    Equal<API.Row, [string, (string | null)?, ...number[]]>,
    Equal<API.Counts, { [key: string]: number }>,
    Equal<API.Totals, { unit?: string; [key: string]: string | number | undefined }>,
    Equal<API.Patterned, { [key: string]: number }>,
    Equal<API.Json, string | API.Json[] | { [key: string]: API.Json }>,
    Equal<API.Loop, unknown>,
    Equal<API.Elsewhere, { field: number; tree: API.Tree; anchored: boolean }>,
    Equal<API.Tree, { size?: number; left?: API.Tree }>,
  ]
>

export type Combinations = All<
  [
    Equal<Flat<API.RequiredInline>, { name: string; code?: string }>,
    Equal<API.RequiredByName['name'], string>,
    Equal<API.OnEmpty, { a?: string }>,
    Equal<Flat<API.EitherField>, { a: string; b?: number } | { a?: string; b: number }>,
  ]
>

export type Sides = All<
  [
    Equal<Flat<API.Account>, { id: number }>,
    Equal<Flat<API.AccountInput>, { password: string }>,
    Equal<API.TeamInput2, { members: API.AccountInput[] }>,
    Equal<Flat<API.CodedInput>, { name?: string }>,
    Equal<keyof API.ChainInput, 'id' | 'next'>,
    Equal<API.Bytes, Blob>,
    Equal<API.Upload, { file: string; pages?: string[]; note: string }>,
    Equal<API.UploadForm, { file: Blob; pages?: Blob[]; note: string }>,
  ]
>
// @ts-expect-error: a request has the same point
export type NoInput = API.PointInput

export type Discriminators = All<
  [
    Equal<Flat<API.Shape>, { kind: 'Circle'; radius?: number } | { kind: 'box'; side?: number }>,
    Equal<Extract<API.Contact, { via: 'mail' | 'post' }>['to'], string | undefined>,
    Equal<Extract<API.Contact, { via: 'phone' }>['number'], number | undefined>,
    Equal<Extract<API.Contact, unknown[]>, string[]>,
    Equal<Flat<API.Cat>, { kind: 'cat'; name: string; lives?: number }>,
    Equal<API.Figure, API.Square | API.Circle>,
    Equal<API.Event, API.Click | Point>,
    Equal<Flat<API.Tagged>, { $type: 'click' }>,
    Equal<Flat<API.Fruit>, { kind: 'fig'; seeds?: number }>,
    Equal<Flat<API.SoldFig>, { kind: 'fig'; seeds?: number; price?: number }>,
    Equal<API.CarOrNull, API.Car | null>,
    Equal<API.Pet, API.Cat | API.Dog>,
    Equal<API.OwnedPet['kind'], 'cat' | 'Dog'>,
    Equal<API.Vehicle['type'], 'Vehicle' | 'Car' | 'Taxi' | 'b'>,
    Equal<API.Car['type'], 'Car' | 'Taxi'>,
    Equal<Flat<API.TaxiInput>, { type: 'Taxi'; doors?: number; fare?: number }>,
  ]
>
export const priceOf = (one: API.Vehicle) => (one.type === 'Taxi' ? one.fare : 0)

export type Names = All<
  [
    Equal<
      [API.Blob, API.Record, API.Routes2, API.Class, API._2faWay, API.TeamInput],
      ['blob', 'record', 'routes', 'class', '2fa', 'taken']
    >,
    Equal<[API.AB, API.AB2, API.AB3], ['plain', 'dash', 'dot']>,
    Equal<API.Text['\'"`${a}\\\n\u2028'], '\'"`${a}\\\n\u2029*/'>,
    Equal<API.Text['__proto__'], number>,
    Equal<API.Routes['GET /a\'"`${b}\\\n*/']['response'], Blob>,
  ]
>

export async function calls() {
  const [api, preset, quiet] = [
    createAPI(),
    createAPI<'x-tenant'>({ onError: () => {} }),
    createAPI<'x-tenant'>({ errorHandler: false }),
  ]
  const init = { params: { id: 1 }, body: { members: [{ password: 'p' }] } }
  const team = await api('PUT /accounts/{id}', { ...init, headers: { 'X-Tenant': 'a' } })
  const orNull = await quiet('PUT /accounts/{id}', init)
  const result = await preset.safe('PUT /accounts/{id}', init)
  const gone = !result.ok && result.status === 404 && result.data
  const page = !result.ok && result.status === 503 && result.data
  const found = await api('QUERY /search', { body: 'a' })
  await api('PURGE /search', { query: 'a' })
  await api('POST /uploads', { body: { file: new Blob([]), note: 'a' } })

  // @ts-expect-error: the header is missing
  await api('PUT /accounts/{id}', init)
  // @ts-expect-error: the server sets the id
  await preset('PUT /accounts/{id}', { ...init, body: { members: [{ id: 1, password: 'p' }] } })
  // @ts-expect-error: a file is no text
  await api('POST /uploads', { body: { file: 'a.png', note: 'a' } })
  // @ts-expect-error: a text is no file
  await api('POST /uploads', { body: { file: new Blob([]), note: new Blob([]) } })
  // @ts-expect-error: the encoder is built in
  createAPI({ encode: (_, given) => given })

  return [team, orNull, gone, page, found] as const
}

export type Results = All<
  [
    Equal<
      Awaited<ReturnType<typeof calls>>,
      readonly [API.Team, API.Team | null, false | 'gone', false | string, undefined]
    >,
  ]
>

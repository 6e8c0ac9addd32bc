import type { StandardSchemaV1 } from '@standard-schema/spec'
import { type } from 'arktype'
import { expectTypeOf } from 'expect-type'
import { createFetcher, validate, type StandardSchema } from 'thunkfetch'
import * as v from 'valibot'
import { z } from 'zod'

expectTypeOf<StandardSchemaV1<string, number>>().toExtend<StandardSchema<string, number>>()
expectTypeOf<StandardSchema<string, number>>().toExtend<StandardSchemaV1<string, number>>()

const zodLength = validate(z.string().transform((text) => text.length))
const valibotLength = validate(
  v.pipe(
    v.string(),
    v.transform((text) => text.length),
  ),
)
const arkLength = validate(type('string').pipe((text) => text.length))
expectTypeOf(zodLength).toEqualTypeOf<(data: unknown) => Promise<number>>()
expectTypeOf(valibotLength).toEqualTypeOf(zodLength)
expectTypeOf(arkLength).toEqualTypeOf(zodLength)

const user = z.object({ name: z.string() })
expectTypeOf(await createFetcher({ filterResponse: validate(user) })()).toEqualTypeOf<{
  name: string
}>()
expectTypeOf(await createFetcher()().then(validate(user))).toEqualTypeOf<{ name: string }>()
// error: Property 'id' is missing in type '{ name: string; }'
createFetcher<[], { id: number }>({ filterResponse: validate(user) })
// error: does not exist in type 'StandardSchema<unknown, unknown>'
validate({ parse: () => 1 })

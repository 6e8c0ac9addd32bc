import type { FailureOf } from '../fetcher/signatures.js'
import type { StandardSchema } from '../schema/standard-schema.js'
import type { FieldOf } from './init.js'
import type { RestFetcher, RestOptions } from './types.js'

/** The schemas of one route. A part with none is as in a route that leaves it out. */
export interface RouteSchemas {
  params?: StandardSchema | undefined
  query?: StandardSchema | undefined
  body?: StandardSchema | undefined
  response?: StandardSchema | undefined
  /** By status, by range or as `default`. */
  errors?: { [TKey in number | `${3 | 4 | 5}XX` | 'default']?: StandardSchema } | undefined
}

/** The first argument of `createSchemaFetcher`. */
export type SchemaMap = Record<`${Uppercase<string>} ${string}`, RouteSchemas>

type InputOf<TSchema> = TSchema extends StandardSchema<infer TInput, unknown> ? TInput : never
type OutputOf<TSchema> = TSchema extends StandardSchema<unknown, infer TOutput> ? TOutput : never

type QueryOf<TInput> = Record<never, never> extends TInput ? TInput | undefined : TInput

/** The routes that some schemas stand for: requests by their input, and results by their output. */
export type FromSchemas<TSchemas> = {
  [TRoute in keyof TSchemas]: {
    [TPart in keyof TSchemas[TRoute]]: TPart extends 'errors'
      ? {
          -readonly [TKey in keyof TSchemas[TRoute][TPart]]: OutputOf<TSchemas[TRoute][TPart][TKey]>
        }
      : TPart extends 'response'
        ? OutputOf<TSchemas[TRoute][TPart]>
        : TPart extends 'query'
          ? QueryOf<InputOf<TSchemas[TRoute][TPart]>>
          : InputOf<TSchemas[TRoute][TPart]>
  } & {
    isChecked: true
    /** A call with its own `responseType` skips the schema, and so gets its input. */
    uncheckedResponse?: InputOf<FieldOf<TSchemas[TRoute], 'response', StandardSchema>>
  }
}

/** The form of `createSchemaFetcher`. */
export type CreateSchemaFetcher = <TSchemas extends SchemaMap, THandler = unknown>(
  schemas: TSchemas & {
    // What a constraint lets pass: a key that is no route, and a part that is mistyped.
    [TRoute in keyof TSchemas]: TRoute extends keyof SchemaMap
      ? { [TPart in Exclude<keyof TSchemas[TRoute], keyof RouteSchemas>]: never }
      : never
  },
  options?: RestOptions<false> & { errorHandler?: THandler },
) => RestFetcher<FromSchemas<TSchemas>, FailureOf<THandler>>

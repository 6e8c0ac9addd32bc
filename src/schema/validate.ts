import { FetcherError } from '../error.js'
import { check } from './check.js'
import type { StandardSchema } from './standard-schema.js'

/**
 * Makes a function that checks a value against a Standard Schema and gives the schema's output.
 * It rejects with a `'validation'` error that names the first bad field.
 *
 * @example
 * const fetchUser = createFetcher({ base, filterResponse: validate(userSchema) })
 */
export const validate =
  <TOutput>(schema: StandardSchema<unknown, TOutput>) =>
  (data: unknown): Promise<TOutput> =>
    check(
      schema,
      data,
      (message, issues) => new FetcherError(message, { kind: 'validation', issues, data }),
    )

import { FetcherError, type FetcherErrorOptions, type ValidationIssue } from '../error.js'
import { defineMembers } from '../http/response/members.js'
import { outputOf } from '../schema/check.js'
import type { StandardSchema } from '../schema/standard-schema.js'
import type { GetJson, GetText, TypedResponse } from './types.js'

/** A body that its schema refused: a `FetcherError` of kind `'validation'`. */
export class ParseResponseError extends FetcherError {
  override name = 'ParseResponseError'
  override readonly kind = 'validation'

  constructor(
    message: string,
    override readonly issues: readonly ValidationIssue[],
    options?: Pick<FetcherErrorOptions, 'response' | 'data'>,
  ) {
    super(message, options)
  }
}

/**
 * Gives a response a `json` and a `text` that take a type argument or a Standard Schema. It
 * returns the same object, since the platform accepts no stand-in for a `Response`.
 *
 * @example
 * const user = await typedResponse(await fetch(url)).json(userSchema)
 */
export const typedResponse = (
  response: Response,
  { getJson, getText }: { getJson?: GetJson; getText?: GetText } = {},
): TypedResponse => {
  const readText = response.text.bind(response)
  // Keeping the text allows a second read, without the cost of a clone for every first one.
  let text: Promise<string> | undefined

  const reader =
    (parse: (text: string) => unknown, custom?: GetJson | GetText) =>
    async (schema?: StandardSchema<string>): Promise<unknown> => {
      if (custom) return (custom(response.clone()) as (schema: unknown) => unknown)(schema)
      const data = parse(await (text ??= readText()))
      if (!schema) return data
      return outputOf(
        await schema['~standard'].validate(data),
        (message, issues) => new ParseResponseError(message, issues, { response, data }),
      )
    }
  return defineMembers(response, {
    json: reader(JSON.parse, getJson),
    text: reader(String, getText),
  })
}

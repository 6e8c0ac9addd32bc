import { FetcherError } from '../error.js'
import type { Awaitable } from '../fetcher/types.js'
import { redact } from '../http/errors/failure.js'
import { isPending } from '../http/values/inspect.js'
import { outputOf } from '../schema/check.js'
import type { StandardSchema } from '../schema/standard-schema.js'
import type { RouteSchemas } from './schema-types.js'
import type { EncodeInit } from './types.js'

type Verdict = StandardSchema.Result<unknown>

const outputOfPart = (
  route: string,
  part: string,
  verdict: Verdict,
  data: unknown,
  response?: Response,
): unknown =>
  outputOf(
    verdict,
    (message, issues) =>
      new FetcherError(`${redact(route)}: ${message}`, {
        kind: 'validation',
        issues,
        data,
        response,
      }),
    part,
  )

/** A query whose keys are all optional may be left out, so then an empty one is tried too. */
const judge = (schema: StandardSchema, part: string, data: unknown): Awaitable<Verdict> => {
  const orEmpty = (verdict: Verdict): Awaitable<Verdict> =>
    verdict.issues && part === 'query' && data === undefined ? judge(schema, part, {}) : verdict
  const verdict = schema['~standard'].validate(data)
  return isPending(verdict) ? verdict.then(orEmpty) : orEmpty(verdict)
}

/**
 * A call's second argument, with each part as its schema's output. Each schema starts at once, and
 * only an async one makes this a promise, as the caller may change the arguments after the call.
 */
export const checkRequest = (
  route: string,
  schemas: RouteSchemas,
  given: EncodeInit,
): Awaitable<EncodeInit> => {
  const init = { ...given }
  if (schemas.params) init.params ??= {}
  const parts = (['params', 'query', 'body'] as const).filter((part) => schemas[part])
  const withOutputs = (verdicts: Verdict[]): EncodeInit => {
    const outputs: Record<string, unknown> = {}
    for (const [index, part] of parts.entries()) {
      outputs[part] = outputOfPart(route, part, verdicts[index]!, init[part])
    }
    // A schema may name only some of the params, and strip the rest.
    if (schemas.params) outputs.params = Object.assign({}, init.params, outputs.params)
    return Object.assign(init, outputs)
  }
  const verdicts = parts.map((part) => judge(schemas[part]!, part, init[part]))
  return verdicts.some(isPending)
    ? Promise.all(verdicts).then(withOutputs)
    : withOutputs(verdicts as Verdict[])
}

/** A body as its schema's output. With no schema, that is the body. */
export const checkResponse = async (
  route: string,
  part: string,
  schema: StandardSchema | undefined,
  { data, response }: { data?: unknown; response?: Response | undefined },
): Promise<unknown> =>
  schema ? outputOfPart(route, part, await judge(schema, part, data), data, response) : data

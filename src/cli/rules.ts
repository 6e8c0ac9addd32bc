import { call, commonest, literal, record, type Code } from './code.js'
import { commonStyleOf, serves, styleArguments, type Field } from './fields.js'
import { append } from './maps.js'
import type { Operation } from './operations.js'

/** One part of a call: the rule that most operations share, and for each of the rest its own. */
interface Part {
  common: Code | undefined
  exceptionOf(operation: Operation): Code | undefined
}

/** A name that has one style wherever it occurs, or nearly, gets it in the common rule. */
function queryPart(operations: Operation[]): Part {
  const fields = operations.flatMap(({ query }) => query)
  if (!fields.length) return { common: undefined, exceptionOf: () => undefined }
  const style = commonStyleOf(fields)
  const byName = new Map<string | undefined, Field[]>()
  for (const field of fields) append(byName, field.name, field)

  const shared = new Map<string | undefined, Field>()
  for (const [name, uses] of byName) {
    const own = commonest(uses.filter((use) => !serves(style, use)).map((use) => use.style))
    const served = (by: Code): number => uses.filter((use) => serves(by, use)).length
    if (own && served(own) > served(style)) shared.set(name, { name, style: own, depth: 'deep' })
  }
  return {
    common: call('query', ...styleArguments([...shared.values()], style)),
    exceptionOf: ({ query }) =>
      query.every((field) => serves(shared.get(field.name)?.style ?? style, field))
        ? undefined
        : call('query', ...styleArguments(query, style)),
  }
}

/** The part where `ruleOf` gives each operation's rule, or nothing if any will do. */
function sharedPart(operations: Operation[], ruleOf: Part['exceptionOf']): Part {
  const common = commonest(operations.flatMap((operation) => ruleOf(operation) ?? []))
  return {
    common,
    exceptionOf(operation) {
      const rule = ruleOf(operation)
      return rule?.text === common?.text ? undefined : rule
    },
  }
}

function bodyPart(operations: Operation[]): Part {
  const style = commonStyleOf(operations.flatMap(({ body }) => body?.formFields ?? []))
  return sharedPart(operations, ({ body }) => body?.ruleWith(style))
}

function responsePart(operations: Operation[]): Part {
  const asJSON = call('read', literal('json'))
  const part = sharedPart(operations, ({ response }) => response ?? asJSON)
  // JSON is the default, and a rule for it would only override the client's own `responseType`.
  return part.common?.text === asJSON.text ? { ...part, common: undefined } : part
}

/** The arguments of `createEncoder`: the commonest rules, and by route the exceptions to them. */
export function rulesOf(operations: Operation[]): [common: Code, exceptions: Code] {
  const parts: Record<string, Part> = {
    params: { common: undefined, exceptionOf: ({ params }) => params },
    query: queryPart(operations),
    headers: { common: undefined, exceptionOf: ({ headers }) => headers },
    body: bodyPart(operations),
    response: responsePart(operations),
  }
  const rulesBy = (ruleOf: (part: Part) => Code | undefined): [string, Code][] =>
    Object.entries(parts).flatMap(([key, part]): [string, Code][] => {
      const rule = ruleOf(part)
      return rule ? [[key, rule]] : []
    })

  const common = record(
    rulesBy((part) => part.common),
    '  ',
  )
  const exceptions = record(
    operations.flatMap((operation): [string, Code][] => {
      const rules = rulesBy((part) => part.exceptionOf(operation))
      return rules.length ? [[operation.route, record(rules)]] : []
    }),
    '  ',
  )
  return [common, exceptions]
}

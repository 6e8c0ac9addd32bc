// Compares the types of `FromOpenAPI` with those of openapi-typescript's `Writable` and `Readable`.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import ts from 'typescript'
import { loadDocument } from '../../src/cli/load'
import { resolve } from '../../src/cli/references'
import { compilerOptions } from '../support/compiler'
import { typesFor } from './manual'

const methods = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace']
const isJSON = (type) => /[/+]json(;|$)/.test(type)
const indexOf = (...keys) => keys.map((key) => `[${JSON.stringify(key)}]`).join('')

/** Each JSON body, result and error body of a document, as the source of two types. */
function* pairsOf(document) {
  const mediaOf = (node) => Object.keys(resolve(document, node).content ?? {})

  for (const [place, item] of Object.entries(document.paths)) {
    for (const method of methods.filter((name) => item[name])) {
      const route = `${method.toUpperCase()} ${place}`
      const { requestBody, responses } = item[method]
      const operation = `paths${indexOf(place, method)}`
      const jsonOf = (node, type) =>
        mediaOf(node)
          .filter(isJSON)
          .map((media) => `${type}${indexOf('content', media)}`)
      const responseOf = (status) =>
        jsonOf(responses[status], operation + indexOf('responses', status))
      const hasNoJSON = (status) => !responseOf(status).length
      const statuses = Object.keys(responses)
      const successes = statuses.filter((status) => status.startsWith('2'))

      yield {
        name: `${route}: body`,
        ours: `Required<Routes${indexOf(route)}>['body']`,
        theirs: jsonOf(requestBody, `NonNullable<${operation}['requestBody']>`).map(
          (type) => `Writable<${type}>`,
        ),
        hasOtherMedia: !mediaOf(requestBody).every(isJSON),
      }
      yield {
        name: `${route}: result`,
        ours: `Routes${indexOf(route, 'response')}`,
        theirs: successes.flatMap(responseOf).map((type) => `Readable<${type}>`),
        hasOtherMedia: successes.some(hasNoJSON),
      }
      for (const status of statuses.filter((status) => !successes.includes(status))) {
        yield {
          name: `${route}: ${status}`,
          ours: `Routes${indexOf(route, 'errors', status)}`,
          theirs: responseOf(status).map((type) => `Readable<${type}>`),
        }
      }
    }
  }
}

const membersOf = (type) => (type.isUnion() ? type.types : [type])

/**
 * Numbers types so that two have one number if their structure is the same. Assignability would not
 * do, as it lets an optional field vanish. The depth ends a recursive type.
 */
function createNumbering(checker) {
  const numbers = new Map()
  const known = new Map()
  const { Object: Structure, Intersection } = ts.TypeFlags

  // A field that can hold only `null` or nothing is left out of the comparison.
  // `Writable` keeps a read-only field as `?: never`, and both helpers drop one that is only `null`.
  const holdsValue = ([, type]) =>
    !checker.isTypeAssignableTo(checker.getNonNullableType(type), checker.getNeverType())

  const fieldsOf = (type) => [
    ...checker
      .getPropertiesOfType(type)
      .map((field) => [
        `.${field.name}${field.flags & ts.SymbolFlags.Optional ? '?' : '!'}`,
        checker.getTypeOfSymbol(field),
      ]),
    ...checker
      .getIndexInfosOfType(type)
      .map((index) => [checker.typeToString(index.keyType), index.type]),
  ]

  function describe(type, depth) {
    const below = (inner) => numberOf(inner, depth - 1)
    if (type.isUnion()) {
      const members = new Set(type.types.map((member) => describe(member, depth)))
      return [...members].sort().join('|')
    }
    if (checker.isArrayType(type)) return `[${below(checker.getTypeArguments(type)[0])}]`
    if (!(type.flags & (Structure | Intersection))) return checker.typeToString(type)
    const fields = fieldsOf(type).filter(holdsValue)
    return `{${fields.map(([name, inner]) => `${name}:${below(inner)}`).sort()}}`
  }

  function numberOf(type, depth = 20) {
    if (!depth) return 0
    const key = `${type.id} ${depth}`
    if (!known.has(key)) {
      const description = describe(type, depth)
      if (!numbers.has(description)) numbers.set(description, numbers.size + 1)
      known.set(key, numbers.get(description))
    }
    return known.get(key)
  }
  return numberOf
}

/** Generates a document's types with `flags`, and names the types that differ. */
export async function compareTypes(file, flags) {
  // Inside the project, where the name `thunkfetch` leads to the built package.
  const folder = mkdtempSync(path.join(__dirname, '.scratch-'))
  try {
    writeFileSync(path.join(folder, 'api.ts'), await typesFor(file, flags))
    const pairs = [...pairsOf(loadDocument(file))].filter(({ theirs }) => theirs.length)
    const main = path.join(folder, 'main.ts')
    writeFileSync(
      main,
      `import type { FromOpenAPI } from 'thunkfetch'
      import type { paths, Readable, Writable } from './api.js'
      type Routes = FromOpenAPI<paths>
      ${pairs.map(({ ours, theirs }, index) => `type Pair${index} = [${ours}, ${theirs.join(' | ')}]`).join('\n')}`,
    )
    const program = ts.createProgram([main], compilerOptions)
    const source = program.getSourceFile(main)
    // A type that does not compile is `any`, and two of those would be equal.
    const [error] = program.getSemanticDiagnostics(source)
    if (error) throw Error(ts.flattenDiagnosticMessageText(error.messageText, '\n'))

    const checker = program.getTypeChecker()
    const numberOf = createNumbering(checker)
    const aliases = source.statements.slice(-pairs.length)
    const different = pairs.filter(({ hasOtherMedia }, index) => {
      const [ours, theirs] = aliases[index].type.elements.map(
        (node) =>
          new Set(membersOf(checker.getTypeFromTypeNode(node)).map((type) => numberOf(type))),
      )
      const hasAll = [...theirs].every((member) => ours.has(member))
      return !hasAll || (!hasOtherMedia && ours.size > theirs.size)
    })
    return { compared: pairs.length, different: different.map(({ name }) => name) }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

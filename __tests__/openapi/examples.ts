// Compiles a document's examples against two sets of routes.
import path from 'node:path'
import { loadDocument } from '../../src/cli/load'
import { contentOf, resolve } from '../../src/cli/references'
import { compile } from '../support/compiler'
import { typeScriptFor } from './generate'
import { typesFor } from './manual'

/** Each JSON example of a body or a success, with the route's field that it must fit. */
function examplesOf(document) {
  const operations = Object.entries(document.paths).flatMap(([place, item]) =>
    Object.entries(item).map(([method, operation]) => [
      `${method.toUpperCase()} ${place}`,
      operation,
    ]),
  )
  return operations.flatMap(([route, { requestBody, responses = {} }]) => {
    const successes = Object.entries(responses).filter(([status]) => status.startsWith('2'))
    return [['body', requestBody], ...successes].flatMap(([place, holder]) =>
      contentOf(document, resolve(document, holder))
        .filter(([type]) => type === 'application/json')
        .flatMap(([, { examples = {} }]) => Object.entries(examples))
        .map(([title, example]) => ({
          name: `${route} ${place} ${title}`,
          index: `[${JSON.stringify(route)}]['${place === 'body' ? place : 'response'}']`,
          value: resolve(document, example).value,
        })),
    )
  })
}

/** The examples that our types refuse and those that openapi-typescript's do, each with the reason. */
export async function refusedExamples(file) {
  const examples = examplesOf(loadDocument(file))
  const at = (name) => path.join(__dirname, `examples.${name}.ts`)
  const lines = examples.map(
    ({ index, value }, line) => `const example${line}: Routes${index} = ${JSON.stringify(value)}`,
  )
  const files = {
    [at('ours')]: `${lines.join('\n')}\n${typeScriptFor(file)}`,
    [at('theirs')]: `${lines.join('\n')}\n${await typesFor(file)}
      type Routes = import('thunkfetch').FromOpenAPI<paths>`,
  }
  const errors = compile(Object.keys(files), files)
  const refusedIn = (name) =>
    new Map(
      errors
        .filter((error) => error.file === at(name))
        .map(({ line, message }) => [examples[line - 1]?.name ?? `line ${line}`, message]),
    )
  return { count: examples.length, ours: refusedIn('ours'), theirs: refusedIn('theirs') }
}

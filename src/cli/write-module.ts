import { declarationsOf } from './declarations.js'
import { operationsOf } from './operations.js'
import type { Node } from './references.js'
import { rulesOf } from './rules.js'
import { createScope } from './scope.js'
import { surveyOf } from './survey.js'
import { membersText, notesText, typeText } from './text.js'

/** How the module begins, by which a later run knows its own file. */
export const signature = '// Written by `thunkfetch openapi`.'

const inJavaScript = `/** Makes a function that calls this API. It takes the options of \`createRestFetcher\`. */
export function createAPI(options) {
  return createRestFetcher({ ...options, encode });
}`

const inTypeScript = `/** Makes a function that calls this API. No call has to give the headers that \`TPreset\` names. */
export function createAPI<TPreset extends string = never>(
  options?: RestOptions & { encode?: never },
): RestFetcher<Routes, never, TPreset>;
/** Makes a function that calls this API. A failed call resolves to \`null\`. */
export function createAPI<TPreset extends string = never>(
  options: RestOptions<false> & { encode?: never },
): RestFetcher<Routes, null, TPreset>;
export function createAPI(options?: RestOptions<false>): unknown {
  return createRestFetcher({ ...options, encode });
}`

/** The module's text, which depends on nothing but the document, and what its users have to know. */
export function writeModule(
  document: Node,
  isTypeScript: boolean,
): { text: string; warnings: string[] } {
  const scope = createScope(document, surveyOf(document))
  const operations = operationsOf(scope)
  const [common, exceptions] = rulesOf(operations)
  const rules = [...new Set(['createEncoder', ...common.imports, ...exceptions.imports])].sort()
  const typed = (text: string): string => (isTypeScript ? text : '')

  const sections = [
    `${signature} To change it, change the document and run that again.
import { createRestFetcher${typed(', type RestFetcher, type RestOptions')} } from "thunkfetch";
import { ${rules.join(', ')}${typed(', type Encode')} } from "thunkfetch/openapi";`,
    isTypeScript ? inTypeScript : inJavaScript,
    `export const encode${typed(': Encode')} = createEncoder(
  ${common.text},
  ${exceptions.text},
);`,
  ]
  if (isTypeScript) {
    const { aliases, names } = declarationsOf(scope)
    const routes = operations.map(({ definition }) => definition)
    sections.push(`export interface Routes ${membersText(routes, names)}`)
    for (const { name, type, notes } of aliases) {
      sections.push(`${notesText(notes, '')}export type ${name} = ${typeText(type, names)};`)
    }
  }
  return {
    text: `${sections.join('\n\n')}\n`,
    warnings: operations.flatMap(({ warnings }) => warnings),
  }
}

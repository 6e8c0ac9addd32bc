// The generated module is put together from these, so that a document's text only ever stands in it
// as a string.
import { keyText, quote } from './text.js'

/** An expression, and the names that it needs from `thunkfetch/openapi`. */
export interface Code {
  text: string
  imports: string[]
}

export const name = (imported: string): Code => ({ text: imported, imports: [imported] })

export const literal = (value: string | boolean | undefined): Code => ({
  text: value === undefined ? 'undefined' : quote(value),
  imports: [],
})

export const call = (imported: string, ...args: Code[]): Code => ({
  text: `${imported}(${args.map(({ text }) => text).join(', ')})`,
  imports: [imported, ...args.flatMap(({ imports }) => imports)],
})

/** An object literal. With an `indent`, each entry has a line of its own. */
export function record(entries: Iterable<[string, Code]>, indent?: string): Code {
  const list = [...entries]
  const texts = list.map(([key, { text }]) => `${keyText(key)}: ${text}`)
  const inside =
    indent === undefined
      ? ` ${texts.join(', ')} `
      : `${texts.map((text) => `\n${indent}  ${text},`).join('')}\n${indent}`
  return {
    text: list.length ? `{${inside}}` : '{}',
    imports: list.flatMap(([, { imports }]) => imports),
  }
}

/** A last argument that is left out when it has no entries. */
export const optionalRecord = (entries: [string, Code][]): Code[] =>
  entries.length ? [record(entries)] : []

/** The expression that occurs most often. Of those that tie, the first. */
export function commonest(codes: Code[]): Code | undefined {
  const counts = new Map<string, number>()
  for (const { text } of codes) counts.set(text, (counts.get(text) ?? 0) + 1)
  const most = Math.max(...counts.values())
  return codes.find(({ text }) => counts.get(text) === most)
}

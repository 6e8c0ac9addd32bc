// The one place where the document's text enters the module, and so the one that quotes and escapes.
import type { Literal, Member, Notes, Type } from './types.js'

/** JSON leaves two line breaks of Unicode as they are, which end a string in TypeScript 5.4. */
export const quote = (value: Literal): string =>
  JSON.stringify(value).replace(
    /[\u2028\u2029]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16)}`,
  )

/** As a plain key, `__proto__` would set an object's prototype. A status is a number. */
export const keyText = (key: string): string =>
  key === '__proto__' ? '["__proto__"]' : /^([a-z_]\w*|[1-5]\d\d)$/i.test(key) ? key : quote(key)

/** JSDoc, with a line break and the indent after it. */
export function notesText(notes: Notes | undefined, indent: string): string {
  if (!notes?.description && !notes?.isDeprecated) return ''
  const description = notes.description
    .trim()
    .replaceAll('*/', '*\\/')
    // The compiler would obey `@ts-expect-error` or `@internal`.
    .replace(/(?<![\w`])@/g, '\\@')
  const lines = description ? description.split(/\r\n|[\n\r\u0085\u2028\u2029]/) : []
  if (notes.isDeprecated) lines.push('@deprecated')
  if (lines.length < 2) return lines.length ? `/** ${lines[0]} */\n${indent}` : ''
  const starred = lines.map((line) => `\n${indent} * ${line}`.trimEnd())
  return `/**${starred.join('')}\n${indent} */\n${indent}`
}

/** The name of each declaration by its index, and all the names that hide a global. */
export interface Names {
  byIndex: string[]
  taken: Set<string>
}

export function typeText(type: Type, names: Names, indent = ''): string {
  const text = (inner: Type): string => typeText(inner, names, indent)
  const operand = (inner: Type): string =>
    inner.kind === 'union' || inner.kind === 'intersection' ? `(${text(inner)})` : text(inner)

  switch (type.kind) {
    case 'keyword':
      return type.name
    case 'literal':
      return quote(type.value)
    case 'declared':
      return names.byIndex[type.index]!
    case 'global': {
      const name = names.taken.has(type.name) ? `globalThis.${type.name}` : type.name
      return type.members.length ? `${name}<${type.members.map(text).join(', ')}>` : name
    }
    case 'union':
      return type.members.map(operand).join(' | ')
    case 'intersection':
      return type.members.map(operand).join(' & ')
    case 'array':
      return `${operand(type.item)}[]`
    case 'tuple': {
      const items = type.items.map((item, at) =>
        at < type.least ? text(item) : `${operand(item)}?`,
      )
      return `[${[...items, ...(type.rest ? [`...${operand(type.rest)}[]`] : [])].join(', ')}]`
    }
    case 'object': {
      if (type.members.length) return membersText(type.members, names, indent, type.rest)
      return type.rest ? `{ [key: string]: ${text(type.rest)} }` : 'object'
    }
  }
}

/** Braces around one member to a line. */
export function membersText(members: Member[], names: Names, indent = '', rest?: Type): string {
  const inner = `${indent}  `
  const lines = members.map(
    ({ name, type, isOptional, notes }) =>
      `${notesText(notes, inner)}${keyText(name)}${isOptional ? '?' : ''}: ${typeText(type, names, inner)}`,
  )
  if (rest) lines.push(`[key: string]: ${typeText(rest, names, inner)}`)
  return `{${lines.map((line) => `\n${inner}${line};`).join('')}\n${indent}}`
}

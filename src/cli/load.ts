import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { limits } from './limits.js'
import { isNode, type Node } from './references.js'
import { parseYAML } from './yaml.js'

function readBytes(file: string): Uint8Array {
  try {
    if (statSync(file).size <= limits.megabytes * 1e6) return readFileSync(file)
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    throw Error(`cannot read ${file}: ${code === 'ENOENT' ? 'no such file' : message}`, {
      cause: error,
    })
  }
  throw Error(`${file} is over the size limit of ${limits.megabytes} MB`)
}

function decode(name: string, bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes)
  // By its text, as servers also send JSON under the label of HTML.
  if (/^\s*<[!?a-z]/i.test(text)) {
    throw Error(`${name} is an HTML page: name the JSON or YAML document itself`)
  }
  // UTF-16 can pass for UTF-8, but neither JSON nor YAML allows its zero bytes.
  if (!isUtf8(bytes) || bytes.includes(0)) throw Error(`${name} is not UTF-8: save it as UTF-8`)
  return text
}

function isYAML(name: string, text: string): boolean {
  if (/\.json$/i.test(name)) return false
  // Almost any text is YAML, and nobody should install a package to read a server's greeting.
  return /\.ya?ml$/i.test(name) || (!/^\s*\{/.test(text) && /openapi|swagger/.test(text))
}

function parse(name: string, text: string): unknown {
  if (isYAML(name, text)) return parseYAML(name, text)
  try {
    return JSON.parse(text)
  } catch (cause) {
    const [reason] = (cause as Error).message.split(/:?\n/)
    throw Error(`${name} is not valid JSON: ${reason}`, { cause })
  }
}

/** Reads an OpenAPI 3.0, 3.1 or 3.2 document, or says in one line why it cannot. */
export function parseDocument({ name, bytes }: { name: string; bytes: Uint8Array }): Node {
  const document = parse(name, decode(name, bytes))
  if (!isNode(document) || !(document.openapi ?? document.swagger)) {
    throw Error(`${name} is no OpenAPI document: it has no "openapi" field`)
  }
  if (!document.openapi) {
    throw Error(
      `${name} is Swagger ${document.swagger}: convert it first, with "npx swagger2openapi DOCUMENT --outfile converted.json"`,
    )
  }
  // YAML reads a bare 3.0 as the number 3.
  if (!/^3($|\.[012]\b)/.test(String(document.openapi))) {
    throw Error(`${name} is OpenAPI ${document.openapi}, and only 3.0, 3.1 and 3.2 are read`)
  }
  return document
}

export const loadDocument = (file: string): Node =>
  parseDocument({ name: file, bytes: readBytes(file) })

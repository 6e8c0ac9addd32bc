#!/usr/bin/env node
import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { loadDocument } from './load.js'
import { operationsOf } from './operations.js'
import { writeModule } from './write-module.js'

const usage = 'thunkfetch openapi DOCUMENT --output FILE [--check]'
const help = `Usage: ${usage}

Reads an OpenAPI 3.0 or 3.1 document, and writes a module that exports an \`encode\` for
createRestFetcher. The document is a JSON file, or a YAML file if \`yaml\` is installed.

  -o, --output FILE   The module to write: TypeScript for .ts, else ESM JavaScript.
      --check         Write nothing, and fail if FILE is stale.
  -h, --help          Show this text.`

/** Writes beside the file and then renames, so that a failure leaves the old one whole. */
function replaceFile(file: string, text: string): void {
  const target = existsSync(file) ? realpathSync(file) : file
  const draft = `${target}.${process.pid}.tmp`
  mkdirSync(path.dirname(target), { recursive: true })
  try {
    writeFileSync(draft, text)
    renameSync(draft, target)
  } finally {
    rmSync(draft, { force: true })
  }
}

/** Git may have checked the file out with CRLF. */
const holds = (file: string, text: string): boolean =>
  existsSync(file) && readFileSync(file, 'utf8').replaceAll('\r\n', '\n') === text

function main(): void {
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      output: { type: 'string', short: 'o' },
      check: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  })
  if (flags.help) return console.log(help)

  const [command, file, ...others] = positionals
  const { output } = flags
  if (command !== 'openapi' || !file || others.length || !output) throw Error(`usage: ${usage}`)

  const document = loadDocument(file)
  if (existsSync(output) && realpathSync(output) === realpathSync(file)) {
    throw Error(`${output} is the document itself: name another file as --output`)
  }
  const text = writeModule(operationsOf(document), /\.[cm]?tsx?$/.test(output))
  if (!flags.check) replaceFile(output, text)
  else if (!holds(output, text)) throw Error(`${output} is stale: run this again without --check`)
}

try {
  main()
} catch (error) {
  // A message may quote the document, which must neither add lines nor steer the terminal.
  console.error(`thunkfetch: ${(error as Error).message.replace(/[\p{Cc}\s]+/gu, ' ').trim()}`)
  process.exitCode = 1
}

#!/usr/bin/env node
import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { download, isURL } from './download.js'
import { limits } from './limits.js'
import { loadDocument, parseDocument } from './load.js'
import { replaceModule, textOf } from './output.js'
import { writeModule } from './write-module.js'

const usage = 'thunkfetch openapi DOCUMENT --output FILE [--check]'
const help = `Usage: ${usage}

Reads an OpenAPI 3.0, 3.1 or 3.2 document, and writes a module that exports \`createAPI\` and the
document's types. The document is JSON, or YAML if \`yaml\` is installed. It is a file, or an
http or https URL that gives at most ${limits.megabytes} MB within ${limits.seconds} seconds.

  -o, --output FILE   The module to write: TypeScript for .ts, else ESM JavaScript.
      --check         Write nothing, and fail if FILE is stale.
  -v, --version       Show the version.
  -h, --help          Show this text.`

/** A message may quote the document, which must neither add lines nor steer the terminal. */
const tell = (message: string): void =>
  console.error(`thunkfetch: ${message.replace(/[\p{Cc}\s]+/gu, ' ').trim()}`)

/** This file runs as dist/esm/cli/main.js. */
const readVersion = (): string =>
  JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')).version

async function main(): Promise<void> {
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      output: { type: 'string', short: 'o' },
      check: { type: 'boolean' },
      version: { type: 'boolean', short: 'v' },
      help: { type: 'boolean', short: 'h' },
    },
  })
  if (flags.help) return console.log(help)
  if (flags.version) return console.log(readVersion())

  const [command, source, ...others] = positionals
  const { output } = flags
  if (command !== 'openapi' || !source || others.length || !output) throw Error(`usage: ${usage}`)
  if (/\.cjs$/i.test(output)) {
    throw Error(`${output} must be CommonJS, and the module is ESM: name a .mjs or a .ts file`)
  }
  if (/\.d\.[cm]?ts$/i.test(output)) {
    throw Error(`${output} can hold only types, and the module has code too: name a .ts file`)
  }

  const document = isURL(source) ? parseDocument(await download(source)) : loadDocument(source)
  if (!isURL(source) && existsSync(output) && realpathSync(output) === realpathSync(source)) {
    throw Error(`${output} is the document itself: name another file as --output`)
  }
  const { text, warnings } = writeModule(document, /\.[cm]?tsx?$/.test(output))
  if (!flags.check) replaceModule(output, text)
  else if (textOf(output) !== text)
    throw Error(`${output} is stale: run this again without --check`)

  for (const warning of warnings) tell(warning)
}

try {
  await main()
} catch (error) {
  tell((error as Error).message)
  process.exitCode = 1
}

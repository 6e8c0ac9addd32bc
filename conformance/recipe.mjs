import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'

/** Writes a framework's recipe into an app. Each of its blocks starts with the name of its file. */
export function writeRecipe(framework, directory, base = '') {
  const page = readFileSync(path.join(import.meta.dirname, '../docs/sessions.md'), 'utf8')
  const section = page.split(/^#+ /m).find((text) => text.startsWith(`${framework}\n`))
  for (const [, name, code] of section.matchAll(/^```\w+\n\S+ (\S+)[^\n]*\n(.*?)^```/gms)) {
    mkdirSync(path.join(directory, name, '..'), { recursive: true })
    writeFileSync(path.join(directory, name), code.replace('https://api.example.com', base))
  }
}

import assert from 'node:assert/strict'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'

/** The text under a heading of the manual. */
export const sectionOf = (heading, page = 'docs/servers.md') =>
  readFileSync(path.join(import.meta.dirname, '..', page), 'utf8')
    .split(/^#+ /m)
    .find((text) => text.startsWith(`${heading}\n`))

export const blocksUnder = (heading, page) =>
  [...sectionOf(heading, page).matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code]) => code)

export const blockUnder = (heading, page) => blocksUnder(heading, page)[0]

/** Makes a change that an app would make to a recipe, and fails if there is no place for it. */
export function change(code, before, after) {
  const changed = code.replace(before, after)
  assert.notEqual(changed, code, `the recipe has no ${before}`)
  return changed
}

/** Writes a framework's recipe into an app. Each of its blocks starts with the name of its file. */
export function writeRecipe(framework, directory, base = '') {
  const blocks = sectionOf(framework).matchAll(/^```\w+\n\S+ (\S+)[^\n]*\n(.*?)^```/gms)
  for (const [, name, code] of blocks) {
    mkdirSync(path.join(directory, name, '..'), { recursive: true })
    writeFileSync(path.join(directory, name), code.replace('https://api.example.com', base))
  }
}

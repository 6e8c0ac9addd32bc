import { readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { root } from './root'

export const pages = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`),
]

export const readPage = (page) => readFileSync(path.join(root, page), 'utf8')

const blocksIn = (text, language = 'ts') =>
  [...text.matchAll(RegExp(`^\`{3}${language}\n(.*?)^\`{3}`, 'gms'))].map(([, code]) => code)

/** The programs of a page. The guide's blocks are the parts of one, and Nuxt and Expo check their own. */
export function typeScriptBlocks(page) {
  const blocks = blocksIn(readPage(page)).filter((code) => !/^\/\/ app\/|from 'expo/.test(code))
  return page === 'docs/guide.md' ? [blocks.join('\n')] : blocks
}

const textUnder = (page, heading) => readPage(page).split(`## ${heading}\n`)[1]

/** A TypeScript block under a heading of a page: the first, unless you say which. */
export const blockUnder = (page, heading, index = 0) => blocksIn(textUnder(page, heading))[index]

export const diffUnder = (page, heading) => blocksIn(textUnder(page, heading), 'diff')[0]

export const recipe = (heading) => blockUnder('docs/recipes.md', heading)

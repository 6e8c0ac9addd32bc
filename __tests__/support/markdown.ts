import { readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { root } from './compiler'

export const pages = [
  'README.md',
  ...readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`),
]

export const readPage = (page) => readFileSync(path.join(root, page), 'utf8')

const blocksIn = (text) => [...text.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code)

export const typeScriptBlocks = (page) => blocksIn(readPage(page))

export const recipe = (heading) =>
  blocksIn(readPage('docs/recipes.md').split(`## ${heading}\n`)[1])[0]

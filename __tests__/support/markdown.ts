import { readFileSync } from 'node:fs'
import path from 'node:path'
import { root } from './compiler'

export const typeScriptBlocks = (page) =>
  [...readFileSync(path.join(root, page), 'utf8').matchAll(/^```ts\n(.*?)^```/gms)].map(
    ([, code]) => code,
  )

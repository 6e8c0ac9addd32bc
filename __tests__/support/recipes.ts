import { transformSync } from 'esbuild'
import { readPage } from './markdown'
import { runModule } from './process'

/** The first TypeScript block under a heading of a page. */
export const blockUnder = (page, heading) =>
  /^```ts\n(.*?)^```/ms.exec(readPage(page).split(`## ${heading}\n`)[1])[1]

/** Runs a block against `base`, with `more` code after it, and gives the lines that it prints. */
export async function runBlock(block, base, more, options) {
  const source = `${block.replaceAll('https://api.example.com', base)}\n${more}`
  const output = await runModule(transformSync(source, { loader: 'ts' }).code, options)
  return output.trimEnd().split('\n')
}

import { transformSync } from 'esbuild'
import { runModule } from '../support/process'

export const plainOutput = { ...process.env, FORCE_COLOR: '0', NO_COLOR: '1' }

/** Runs a block against `base`, with `more` code after it, and gives the lines that it prints. */
export async function runBlockOn(base, block, more, env = {}) {
  const source = `${block.replaceAll('https://api.example.com', base)}\n${more}`
  const { code } = transformSync(source, { loader: 'ts' })
  return (await runModule(code, { env: { ...plainOutput, ...env } })).trimEnd().split('\n')
}

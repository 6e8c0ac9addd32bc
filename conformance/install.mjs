// Puts what the built package would publish where each runtime and tool looks for a dependency.
import { cpSync, rmSync } from 'node:fs'

const target = new URL('node_modules/thunkfetch/', import.meta.url)
rmSync(target, { recursive: true, force: true })
for (const name of ['package.json', 'dist']) {
  cpSync(new URL(`../${name}`, import.meta.url), new URL(name, target), { recursive: true })
}

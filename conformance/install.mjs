// Adds to node_modules what npm does not install there.
import { execFileSync } from 'node:child_process'
import { cpSync, rmSync } from 'node:fs'
import path from 'node:path'

const here = (file) => path.join(import.meta.dirname, file)

// What the built package would publish goes where each runtime and tool looks for a dependency.
rmSync(here('node_modules/thunkfetch'), { recursive: true, force: true })
for (const name of ['package.json', 'dist']) {
  cpSync(here(`../${name}`), here(`node_modules/thunkfetch/${name}`), { recursive: true })
}

// Node comes from conda-forge, because npm's `node` package is not published by Node's makers.
const versions = {
  'node-20.18': '20.18.1',
  'node-20': '20.20.2',
  'node-22.13': '22.13.0',
  'node-22': '22.22.3',
  'node-24': '24.16.0',
  'node-25': '25.6.0',
  'node-26': '26.8.2',
}
const create = ['create', '--yes', '--quiet', '--override-channels', '--channel', 'conda-forge']
for (const [folder, version] of Object.entries(versions)) {
  const prefix = here(`node_modules/${folder}`)
  execFileSync('micromamba', [...create, '--prefix', prefix, `nodejs=${version}`], {
    stdio: 'inherit',
  })
}

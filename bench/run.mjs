// npm run bench [-- name...]   Each benchmark has a process of its own, so none warms up another.
import { execFileSync } from 'node:child_process'
import { availableParallelism, cpus } from 'node:os'

const all = [
  'size',
  'start',
  'overhead',
  'wrappers',
  'throughput',
  'body',
  'json',
  'download',
  'upload',
  'sse',
  'pages',
  'types',
  'command',
]
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all
const unknown = chosen.find((name) => !all.includes(name))
if (unknown) throw new Error(`no benchmark is named ${unknown}: choose from ${all.join(', ')}`)

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`)
for (const name of chosen) {
  execFileSync(process.execPath, ['--expose-gc', `${name}.mjs`], {
    cwd: import.meta.dirname,
    stdio: 'inherit',
  })
}

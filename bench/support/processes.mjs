import { execFileSync, fork } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { printTable, summarize } from './measure.mjs'

export async function withServer(work) {
  const server = fork(new URL('server.mjs', import.meta.url))
  try {
    await work((await once(server, 'message'))[0])
  } finally {
    server.disconnect()
  }
}

/** Runs statements in a new process, which can import `../dist`, and gives its peak memory in MB. */
export const peakMemoryOf = (source) =>
  execFileSync(
    process.execPath,
    [
      '--input-type=module',
      '--eval',
      `${source}; console.log(\`\${process.resourceUsage().maxRSS}\`)`,
    ],
    { cwd: new URL('..', import.meta.url), encoding: 'utf8' },
  ) / 1024

/**
 * Gives each client a process of its own, beside the call by hand: in a shared one, each would pay
 * for the garbage of the one before. `ONLY=text` runs those whose name has that text.
 */
export function reportPairs(title, clients, ...base) {
  const [unit, toValue] = base.length
    ? ['calls a second', (time) => 1000 / time]
    : ['µs a call', (time) => time * 1000]
  const program = fileURLToPath(new URL('pair.mjs', import.meta.url))
  const names = Object.keys(clients).filter((name) => name.includes(process.env.ONLY ?? ''))
  const rows = names.map((name) => {
    // How V8 happens to lay out a process moves its figure, so the middle one of three counts.
    const runs = Array.from({ length: 3 }, () => {
      const results = JSON.parse(execFileSync(process.execPath, [program, name, ...base]))
      return summarize(unit, results.contender, results['by hand'], toValue)
    })
    return [name, runs.sort((first, second) => first.ratio - second.ratio)[1]]
  })
  printTable(title, rows)
}

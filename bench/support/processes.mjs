import { execFileSync, fork } from 'node:child_process'
import { once } from 'node:events'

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

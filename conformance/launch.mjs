import assert from 'node:assert/strict'
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { chromium } from 'playwright-core'

/** Debian keeps it in the library folder of the machine's architecture. */
const findMiniBrowser = () =>
  readdirSync('/usr/lib')
    .map((folder) => `/usr/lib/${folder}/webkit2gtk-4.1/MiniBrowser`)
    .find(existsSync) ?? assert.fail('install webkit2gtk-driver and xvfb, as .ci/run does')

/** A Chromium that a test drives itself. */
export const launchChromium = () =>
  chromium.launch({
    executablePath: execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
  })

/** By name, the command that opens `base`. */
export const browsers = {
  Chromium: (base, write, directory) => [
    'chromium',
    '--headless',
    '--js-flags=--expose-gc',
    '--remote-debugging-port=0',
    '--disable-background-networking',
    '--disable-component-update',
    `--user-data-dir=${directory}`,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    base,
  ],
  Firefox: (base, write, directory) => ['firefox-esr', '--headless', '--profile', directory, base],
  WebKit: (base) => ['xvfb-run', '--auto-servernum', findMiniBrowser(), base],
}

/** Runs the command that `runtime` gives, until it has posted its report to `server`. */
export async function reportFrom(runtime, server) {
  const directory = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
  const write = (name, content) => {
    writeFileSync(path.join(directory, name), content)
    return path.join(directory, name)
  }
  const [program, ...args] = runtime(server.base, write, directory)
  const child = spawn(program, args, {
    cwd: directory,
    env: { ...process.env, DENO_NO_UPDATE_CHECK: '1', WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
    // A group of its own, so that Xvfb and a browser's helpers end with it.
    detached: true,
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  const stop = () => child.exitCode ?? child.signalCode ?? process.kill(-child.pid)
  const timer = setTimeout(stop, 240_000)
  let log = ''
  child.stderr.on('data', (text) => (log += text))
  // Not 'exit': a browser's helpers outlive it, and write to its profile until they close stderr.
  const exit = once(child, 'close')
  try {
    return await Promise.race([server.report, exit.then(() => assert.fail(`no report:\n${log}`))])
  } finally {
    clearTimeout(timer)
    stop()
    server.close()
    await exit
    rmSync(directory, { recursive: true, force: true })
  }
}

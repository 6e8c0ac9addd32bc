import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import path from 'node:path'
import { test } from 'node:test'
import { promisify } from 'node:util'
import { startServer } from './server.mjs'

const cwd = path.join(import.meta.dirname, 'next')
const output = path.join(cwd, '.next')

test('next build renders a static page, and leaves a page with no-store dynamic', async (context) => {
  const server = await startServer({})
  context.after(() => (server.close(), rmSync(output, { recursive: true, force: true })))
  await promisify(execFile)(process.execPath, ['../node_modules/next/dist/bin/next', 'build'], {
    cwd,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', API: server.base },
  })

  const read = (file) => readFileSync(path.join(output, file), 'utf8')
  const built = Object.values(JSON.parse(read('app-path-routes-manifest.json')))
  const prerendered = Object.keys(JSON.parse(read('prerender-manifest.json')).routes)
  assert.deepEqual(built.filter((page) => !prerendered.includes(page)).sort(), [
    '/dynamic',
    '/mini',
    '/wrapped',
  ])
  assert.match(read('server/app/static.html'), /<p>é<\/p>/)
})

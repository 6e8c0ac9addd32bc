import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { loadDocument } from '../../src/cli/load'
import { rejection } from '../support/async'
import { root } from '../support/root'
import { run } from '../support/process'
import { everyStyle, github, moduleFor } from './generate'

const check = (...args) => run(process.execPath, ['tools/openapi-checker/run.mjs', ...args])

test("no operation is wrong in our own document, nor in GitHub's", async () => {
  expect(await check(everyStyle, github)).toMatch(
    /^every-style.yaml: 0 of 11 .*\napi.github.com.json: 0 of \d{4} /,
  )
}, 120_000)

test('without encode, the checker finds each of our own wrong', async () => {
  expect((await rejection(check('--plain', everyStyle))).message).toMatch('11 of 11 operations')
})

test("GitHub's module and its run time add at most 1,340 B to a bundle", () => {
  const sizeOf = (code) => {
    const stdin = {
      contents: `export { createRestFetcher } from 'thunkfetch'\n${code}`,
      resolveDir: root,
    }
    const { outputFiles } = buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    })
    return gzipSync(outputFiles[0].contents, { level: 9 }).length
  }
  expect(sizeOf(moduleFor(loadDocument(github))) - sizeOf('')).toBeLessThanOrEqual(1340)
})

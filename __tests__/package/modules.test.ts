import { spawnSync } from 'node:child_process'
import { root } from '../support/compiler'
import { run } from '../support/process'
import { json, useServer } from '../support/server'

const server = useServer()

test.each([
  ['demo', ['DELETE /users/13 204', 'POST /users 422', '/slow-report: timeout']],
  ['movies', ['DELETE /movies/3 204', 'is before any film', '/suggestions: timeout']],
])('the %s example deletes, reads a 422 and times out', (name, lines) => {
  const args = ['--import', 'tsx', `examples/${name}.ts`]
  const { stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' })
  for (const line of lines) expect(stderr).toMatch(line)
})

test.each([
  ['module', 'await import'],
  ['commonjs', 'require'],
])("as %s, thunkfetch/mini fails with the main entry's FetcherError", async (type, load) => {
  server.answer(json('why', 404))
  const source = `
    const [{ FetcherError }, { createFetcher }] = [${load}('thunkfetch'), ${load}('thunkfetch/mini')]
    createFetcher({ base: '${server.base}' })().catch((error) =>
      console.log(JSON.stringify([error instanceof FetcherError, error.data])))`
  const output = await run(process.execPath, [`--input-type=${type}`, '--eval', source])
  expect(output).toBe('[true,"why"]\n')
})

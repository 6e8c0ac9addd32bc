// Each step of the migration from axios, beside the axios version and against one server.
import path from 'node:path'
import { compile } from '../support/compiler'
import { applyDiff } from '../support/diff.js'
import { sendStatus } from '../support/express'
import { blockUnder, diffUnder } from '../support/markdown'
import { root } from '../support/root'
import { json, reset, useServer } from '../support/server'
import { runBlockOn } from './run-block'

const server = useServer()
const page = 'docs/migration.md'
const [instance, factory] = [0, 1].map((index) =>
  blockUnder(page, '1. Replace the instance', index),
)
const renaming = diffUnder(page, '2. Rename the keys')
const sideWithout = (sign) =>
  renaming.replace(RegExp(`^[${sign}].*\n`, 'gm'), '').replace(/^./gm, '')
const [before, renamed] = [sideWithout('+'), sideWithout('-')]
const typed = applyDiff(renamed, diffUnder(page, '3. Type an endpoint'))

const program = `
  const session = { token: 'a', locale: 'en' }
  const showSignIn = () => console.log('sign in')
  const toast = console.log
  const print = (call) => call.then((data) => console.log(JSON.stringify(data)), (error) => console.log(messageOf(error)))
  await print(findUsers('é &'))
  session.locale = 'de'
  for (let round = 0; round < 4; round++) await print(addUser({ name: 'Ada' }))
  await print(removeUser(12, 'left').then(() => 'removed'))`

async function observe(module, calls) {
  server.requests = []
  const [expired, renewed] = [json({}, 401), json({ token: 'b' })]
  server.answer(
    json([1]),
    ...[expired, renewed, json({ id: 2 }, 201)],
    ...[expired, renewed, expired],
    json({ message: 'No credit' }, 409),
    reset,
    sendStatus(200),
  )
  const code = module + calls.replace(/^import .*api\.js'$/m, '')
  const lines = await runBlockOn(server.base, code, program, { no_proxy: '*' })
  const wire = server.requests.map(({ method, url, headers, body }) => [
    `${method} ${url} ${body}`,
    headers.accept,
    headers.authorization,
    // axios labels a POST that has no body as a form.
    body && headers['content-type'],
    // Its refresh goes past the interceptors, where fetch has a default of its own.
    url !== '/session' && headers['accept-language'],
  ])
  return { lines, wire }
}

test('after each step, the app sends the same and is told the same', async () => {
  const expected = await observe(instance, before)
  expect(expected.lines).toEqual([
    '[1]',
    '{"id":2}',
    ...['sign in', 'The request failed.'],
    ...['Failed: 409', 'No credit'],
    ...['Failed: no answer', 'The request failed.'],
    '"removed"',
  ])
  for (const calls of [renamed, typed]) expect(await observe(factory, calls)).toEqual(expected)
})

test("each step compiles, and axios's keys do not", () => {
  const inFolder = (name) => path.join(root, `docs/${name}.ts`)
  const form = `const result = await addUser.safe({ name: '' })
    if (!result.ok && result.status === 422) result.data.message.trim()`
  const files = {
    [inFolder('api')]: factory,
    [inFolder('before')]: before,
    [inFolder('renamed')]: renamed,
    [inFolder('typed')]: typed + form,
  }
  const errors = compile([path.join(__dirname, 'ambient.d.ts'), ...Object.keys(files)], files)
  expect(errors.map(({ file, at }) => [path.basename(file), at])).toEqual(
    ['params', 'data', 'data', 'data'].map((key) => ['before.ts', key]),
  )
}, 60_000)

import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import ts from 'typescript'
import { root } from '../support/root'
import { typeScriptBlocks } from '../support/markdown'
import { run } from '../support/process'
import { json, useServer } from '../support/server'

jest.setTimeout(400_000)
const server = useServer()
const scratch = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
const repository = path.join(scratch, 'repository')
const tarball = path.join(scratch, 'thunkfetch.tgz')

/** For a git dependency npm installs each development package, which takes most of a minute. */
function keepOnlyBuildTools() {
  const file = path.join(repository, 'package.json')
  const manifest = JSON.parse(readFileSync(file, 'utf8'))
  const { esbuild, typescript } = manifest.devDependencies
  writeFileSync(file, JSON.stringify({ ...manifest, devDependencies: { esbuild, typescript } }))
}

// Packing and installing rebuild dist/, which other tests read, so both work on a copy.
beforeAll(async () => {
  const listed = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])
  for (const file of listed
    .split('\0')
    .filter((file) => file && existsSync(path.join(root, file)))) {
    cpSync(path.join(root, file), path.join(repository, file))
  }
  if (!process.env.WHOLE_GIT_INSTALL) keepOnlyBuildTools()
  const git = (...args) => run('git', args, { cwd: repository })
  await git('init')
  await git('add', '.')
  await git('-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Copy')

  symlinkSync(path.join(root, 'node_modules'), path.join(repository, 'node_modules'))
  const packed = await run('npm', ['pack', '--silent'], { cwd: repository })
  cpSync(path.join(repository, packed.trim()), tarball)
})
afterAll(() => rmSync(scratch, { recursive: true }))

async function install(name, source) {
  const cwd = path.join(scratch, name)
  if (existsSync(cwd)) return cwd
  mkdirSync(cwd)
  writeFileSync(path.join(cwd, 'package.json'), '{}')
  // As variables, these also reach the install that npm runs in a git dependency.
  const env = { ...process.env, npm_config_prefer_offline: 'true', npm_config_audit: 'false' }
  await run('npm', ['install', source], { cwd, env })
  return cwd
}

test('publint finds nothing', async () => {
  expect(await run('node_modules/.bin/publint', ['run', tarball, '--strict'])).toMatch('All good')
})

test('the types are right under every module resolution', async () => {
  expect(await run('node_modules/.bin/attw', [tarball])).toMatch('No problems found')
})

test.each([
  ['tarball', tarball],
  ['git', `git+file://${repository}`],
])("the README's first example runs from a %s install", async (name, source) => {
  const cwd = await install(name, source)
  expect(readdirSync(path.join(cwd, 'node_modules'))).toEqual([
    '.bin',
    '.package-lock.json',
    'thunkfetch',
  ])

  const example = typeScriptBlocks('README.md')[0].replace('https://api.example.com', server.base)
  const transpile = (module) => ts.transpile(example, { module, target: 'es2022' })
  writeFileSync(path.join(cwd, 'main.mjs'), transpile('es2022'))
  writeFileSync(path.join(cwd, 'main.cjs'), `void (async () => {${transpile('commonjs')}})()`)

  server.answer(json({ name: 'Ada' }))
  for (const file of ['main.mjs', 'main.cjs']) {
    expect(await run(process.execPath, [file], { cwd })).toBe('Ada\n')
  }
  expect(server.requests.map(({ url }) => url)).toEqual(['/users/12', '/users/12'])
})

test.each([
  ['module', 'await import'],
  ['commonjs', 'require'],
])('as %s, both entry points load and share one FetcherError', async (type, load) => {
  const source = `
    const [{ FetcherError }, service] = [${load}('thunkfetch'), ${load}('thunkfetch/service')]
    console.log(String(new service.ParseResponseError('', []) instanceof FetcherError))`
  const cwd = await install('tarball', tarball)
  expect(await run(process.execPath, [`--input-type=${type}`, '--eval', source], { cwd })).toBe(
    'true\n',
  )
})

test('dist is under 600 kB, and each link of the manual works', async () => {
  const installed = path.join(await install('tarball', tarball), 'node_modules/thunkfetch')
  const files = readdirSync(installed, { recursive: true })
    .map((name) => path.join(installed, name))
    .filter((file) => statSync(file).isFile())
  const built = files.filter((file) => file.startsWith(path.join(installed, 'dist')))
  expect(built).not.toEqual([])
  expect(built.reduce((sum, file) => sum + statSync(file).size, 0)).toBeLessThan(600_000)

  const targets = files
    .filter((file) => file.endsWith('.md'))
    .flatMap((page) =>
      [...readFileSync(page, 'utf8').matchAll(/\]\((?!https:)([^#)]+)/g)].map(([, target]) =>
        path.join(page, '..', target),
      ),
    )
  expect(targets).toContain(path.join(installed, 'docs/guide.md'))
  expect(targets.filter((target) => !existsSync(target))).toEqual([])
})

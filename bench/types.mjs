import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { commands, github } from './support/generators.mjs'
import { interleave, report } from './support/measure.mjs'

const { resolve } = createRequire(import.meta.url)
const library = JSON.stringify(path.join(import.meta.dirname, '../dist/esm/index.js'))
// Under node_modules, so that the programs find the peers and leave nothing in the checkout.
const directory = mkdtempSync(path.join(import.meta.dirname, 'node_modules/.programs-'))

// The command's module imports the package by its name.
mkdirSync(path.join(directory, 'node_modules'))
symlinkSync(path.join(import.meta.dirname, '..'), path.join(directory, 'node_modules/thunkfetch'))

/** tsc's own "Check time", in seconds. A type error ends the benchmark. */
function checkTime(source) {
  const file = path.join(directory, 'program.mts')
  writeFileSync(file, source)
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --diagnostics'
  const output = execFileSync(
    process.execPath,
    [resolve('typescript/bin/tsc'), ...flags.split(' '), file],
    { encoding: 'utf8' },
  )
  return Number(/Check time: +([\d.]+)/.exec(output)[1])
}

/** The first 50 GETs under a repository that need nothing but its owner and name. */
function githubPaths() {
  const text = readFileSync(resolve('@octokit/openapi-types/types.d.ts'), 'utf8')
  const item = /^ {2}"(\/repos\/{owner}\/{repo}[^{"]*)": {\n(.*?)^ {2}}/gms
  return [...text.matchAll(item)]
    .filter(([, , methods]) => {
      const operation = /get: operations\[(.+)\]/.exec(methods)?.[1]
      const start = text.indexOf(`\n  ${operation}: {`)
      return operation && !/ query: {/.test(text.slice(start, text.indexOf('responses:', start)))
    })
    .map(([, route]) => route)
    .slice(0, 50)
}

function githubPrograms() {
  for (const [name, argumentsFor] of Object.entries(commands)) {
    const output = path.join(directory, `${name}.mts`)
    execFileSync(process.execPath, argumentsFor(github, output), { stdio: 'ignore' })
  }
  const routes = githubPaths()
  const program = (setup, call) =>
    [setup, ...routes.map((route, index) => `export const result${index} = ${call(route)}`)].join(
      '\n',
    )
  const theirs = (types) =>
    program(
      `import type { paths } from '${types}'
      import createClient from 'openapi-fetch'
      const api = createClient<paths>()`,
      (route) =>
        `(await api.GET('${route}', { params: { path: { owner: 'a', repo: 'b' } } })).data`,
    )
  const ours = (setup) =>
    program(setup, (route) => `await api('GET ${route}', { params: { owner: 'a', repo: 'b' } })`)
  // The compiler checks all of a generated module, and of a package only what the calls use.
  return {
    "GitHub's document": {
      'openapi-fetch': theirs('./openapi-typescript.mjs'),
      createAPI: ours("import { createAPI } from './thunkfetch.mjs'\nconst api = createAPI()"),
    },
    "GitHub's package of types": {
      'openapi-fetch': theirs('@octokit/openapi-types'),
      FromOpenAPI: ours(`import type { paths } from '@octokit/openapi-types'
        import { createRestFetcher, type FromOpenAPI } from ${library}
        const api = createRestFetcher<FromOpenAPI<paths>>()`),
    },
  }
}

function descriptorProgram(size) {
  const descriptor = (_, id) =>
    `| { args: ['call${id}', { id: number; page?: number }]; response: { value${id}: string } }`
  const call = (_, index) => {
    const id = (index * size) / 50
    return `export const result${id}: string = (await api('call${id}', { id: 1 })).value${id}`
  }
  return [
    `import { createFetcher } from ${library}\ntype Api =`,
    ...Array.from({ length: size }, descriptor),
    'const api = createFetcher<Api>()',
    ...Array.from({ length: 50 }, call),
  ].join('\n')
}

try {
  for (const [title, programs] of Object.entries(githubPrograms())) {
    report(`tsc, 50 calls on ${title}`, 's', await interleave(programs, 5, checkTime))
  }
  const unions = { 100: descriptorProgram(100), 1000: descriptorProgram(1000) }
  report('tsc, 50 calls on a union of descriptors', 's', await interleave(unions, 5, checkTime))
} finally {
  rmSync(directory, { recursive: true })
}

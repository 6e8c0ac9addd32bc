import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { commands, github } from './support/generators.mjs'
import { interleave, printTable, summarize } from './support/measure.mjs'

const directory = mkdtempSync(path.join(tmpdir(), 'thunkfetch-'))
const output = path.join(directory, 'api.ts')
const text = readFileSync(github, 'utf8')
const printUsage =
  'data:text/javascript,process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())))'

/** The CPU time and the peak memory of one run, which must write the last of the paths. */
function usageOf({ command, document, lastPath }) {
  rmSync(output, { force: true })
  const args = ['--import', printUsage, ...command(document, output)]
  const printed = execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' })
  assert(readFileSync(output, 'utf8').includes(`${lastPath}"`))
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(printed.trim().split('\n').at(-1))
  return { 'CPU s': (userCPUTime + systemCPUTime) / 1e6, MB: maxRSS / 1024 }
}

/** GitHub's document, with each path and each component so many times under other names. */
function multiplied(times) {
  const whole = { openapi: JSON.parse(text).openapi, paths: {}, components: {} }
  for (let copy = 0; copy < times; copy++) {
    const { paths, components } = JSON.parse(text.replace(/"#\/components\/\w+\//g, `$&v${copy}-`))
    for (const [place, item] of Object.entries(paths)) whole.paths[`/v${copy}${place}`] = item
    for (const [kind, named] of Object.entries(components)) {
      whole.components[kind] ??= {}
      for (const name in named) whole.components[kind][`v${copy}-${name}`] = named[name]
    }
  }
  const document = path.join(directory, `${times}.json`)
  writeFileSync(document, JSON.stringify(whole))
  return { command: commands.thunkfetch, document, lastPath: Object.keys(whole.paths).at(-1) }
}

async function compare(title, contenders) {
  const results = await interleave(contenders, 3, usageOf)
  const [baseline] = Object.values(results)
  for (const unit of ['CPU s', 'MB']) {
    const rowOf = (rounds) => summarize(unit, rounds, baseline, (usage) => usage[unit])
    printTable(
      title,
      Object.entries(results).map(([name, rounds]) => [name, rowOf(rounds)]),
    )
  }
}

try {
  const real = { document: github, lastPath: Object.keys(JSON.parse(text).paths).at(-1) }
  await compare("The command, on GitHub's document", {
    'openapi-typescript': { ...real, command: commands['openapi-typescript'] },
    thunkfetch: { ...real, command: commands.thunkfetch },
  })
  await compare('The command, on a larger document', {
    once: multiplied(1),
    'ten times': multiplied(10),
  })
} finally {
  rmSync(directory, { recursive: true })
}

import { readFileSync } from 'node:fs'
import { makeBadge } from 'badge-maker'
import { gzipSize } from './gzip-size.mjs'

const formatBytes = (bytes) => `${bytes.toLocaleString('en-US')} B`

/** Measures each line of bits/budgets.json, where `a+b` stands for two names imported together. */
export function measureImports() {
  const budgets = JSON.parse(readFileSync('bits/budgets.json', 'utf8'))
  return Object.entries(budgets).flatMap(([from, imports]) =>
    Object.entries(imports).map(([name, budget]) => {
      return { name, from, budget, bytes: gzipSize(name.split('+'), from) }
    }),
  )
}

function replaceIn(path, pattern, replacement) {
  const text = readFileSync(path, 'utf8')
  if (!pattern.test(text)) throw new Error(`${path} has no place that matches ${pattern}`)
  return [path, text.replace(pattern, replacement)]
}

/** Every file that quotes a size, as `[path, content]`. */
export function renderFigures(sizes) {
  const core = sizes.find(({ name }) => name === 'createFetcher')
  return [
    ...sizes.map(({ name, bytes }) => [
      `bits/${name.replaceAll('+', '-')}.svg`,
      makeBadge({ label: name.replaceAll('+', ' + '), message: formatBytes(bytes), color: 'blue' }),
    ]),
    replaceIn('README.md', /\*\*[\d,]+ B gzip\*\*/, `**${formatBytes(core.bytes)} gzip**`),
  ]
}

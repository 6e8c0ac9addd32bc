import { readFileSync } from 'node:fs'
import { makeBadge } from 'badge-maker'
import { format } from 'prettier'
import { gzipSize } from './gzip-size.mjs'

const app = 'createFactory+uri+withRetry+withAuth'
const withCommas = (bytes) => bytes.toLocaleString('en-US')

/** Measures each line of bits/budgets.json, where `a+b` stands for two names imported together. */
export function measureImports() {
  const budgets = JSON.parse(readFileSync('bits/budgets.json', 'utf8'))
  return Object.entries(budgets).flatMap(([from, imports]) =>
    Object.entries(imports).map(([name, budget]) => ({
      name,
      from,
      budget,
      bytes: gzipSize(name.split('+'), from),
    })),
  )
}

async function replaceIn(path, ...replacements) {
  let text = readFileSync(path, 'utf8')
  for (const [pattern, replacement] of replacements) {
    if (text.search(pattern) < 0) throw new Error(`${path} has no place that matches ${pattern}`)
    text = text.replace(pattern, replacement)
  }
  return [path, await format(text, { parser: 'markdown', embeddedLanguageFormatting: 'off' })]
}

/** Every file that quotes a size, as `[path, content]`. */
export async function renderFigures(sizes) {
  const sizeOf = (entry, wanted) =>
    withCommas(sizes.find(({ from, name }) => from === entry && name === wanted).bytes)
  const badge = (label, entry) =>
    makeBadge({ label, message: `${sizeOf(entry, 'createFetcher')} B gzip`, color: 'blue' })

  // A row that names an entry and goes on with two numbers: its createFetcher, and its whole app.
  const entryRows = [
    /^(\| `(thunkfetch(?:\/mini)?)` +)\| +[\d,]+ \| +[\d,]+ \|/gm,
    (row, start, entry) => `${start}| ${sizeOf(entry, 'createFetcher')} | ${sizeOf(entry, app)} |`,
  ]
  const rows = sizes
    .filter(({ name }) => name !== app && name !== 'createFetcher')
    .map(({ from, name, bytes }) => {
      const entry = from === 'thunkfetch' ? '' : ` from \`${from}\``
      return `| \`${name.replaceAll('+', '`, `')}\`${entry} | ${withCommas(bytes)} |\n`
    })
  const importTable = [
    /(^\| import +\|.*\n.*\n)(?:\|.*\n)*/m,
    (table, head) => head + rows.join(''),
  ]

  return [
    ['bits/createFetcher.svg', badge('createFetcher', 'thunkfetch')],
    ['bits/mini.svg', badge('mini', 'thunkfetch/mini')],
    await replaceIn('README.md', entryRows),
    await replaceIn('docs/benchmarks.md', entryRows, importTable),
  ]
}

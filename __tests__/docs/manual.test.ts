import { existsSync } from 'node:fs'
import path from 'node:path'
import { typeScriptFor } from '../openapi/generate'
import { compile } from '../support/compiler'
import { root } from '../support/root'
import { pages, readPage, typeScriptBlocks } from '../support/markdown'
import { signedInModule } from './signed-in-module'

test('every TypeScript block compiles', () => {
  const blocks = Object.fromEntries(
    pages.flatMap((page) =>
      typeScriptBlocks(page).map((code, index) => [
        path.join(root, `${page}.${index + 1}.ts`),
        code,
      ]),
    ),
  )
  const given = [path.join(__dirname, 'ambient.d.ts'), require.resolve('@types/jest/index.d.ts')]
  expect(Object.keys(blocks).length).toBeGreaterThan(pages.length)
  const books = typeScriptFor(path.join(__dirname, 'books.yaml'))
  const api = {
    [path.join(root, 'api.ts')]: books,
    [path.join(root, 'docs/api.ts')]: books,
    [path.join(root, 'docs/client.ts')]: signedInModule([]),
  }
  expect(compile([...given, ...Object.keys(blocks)], { ...blocks, ...api })).toEqual([])
}, 120_000)

test("the guide has each part of the example's module", () => {
  const [guide] = typeScriptBlocks('docs/guide.md')
  const parts = readPage('examples/app/api.ts').replace(/^.*\n/, '').trimEnd().split('\n\n')
  expect(parts.filter((part) => !guide.includes(part))).toEqual([])
})

const anchorsOf = (page) =>
  [...readPage(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(' ', '-')
      .replace(/[^\w-]/g, ''),
  )

test.each(pages)('each link in %s has a target', (page) => {
  const links = [...readPage(page).matchAll(/\]\((?!https:)([^#)]*)#?([^)]*)\)/g)]
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? path.join(path.dirname(page), file) : page
    return !existsSync(path.join(root, target)) || (anchor && !anchorsOf(target).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})

test('the README leads to every page', () => {
  expect(pages.filter((page) => !readPage('README.md').includes(`](${page})`))).toEqual([
    'README.md',
  ])
})

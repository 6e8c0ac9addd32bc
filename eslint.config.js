import { readFileSync } from 'node:fs'
import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import regexp from 'eslint-plugin-regexp'
import globals from 'globals'
import typescript from 'typescript-eslint'

/** The layout table of CONTRIBUTING.md is the rule: by folder, what it may import, and whose types. */
const layout = readFileSync(new URL('CONTRIBUTING.md', import.meta.url), 'utf8').matchAll(
  /^\| `src\/(\w+)` *\|(.*?)\|(.*?)\|/gm,
)
const namesIn = (cell) => cell.match(/\w+/g) ?? []

const forbid = (files, patterns) => ({
  files: [files],
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: patterns.map((one) => ({
          ...one,
          message: 'See the layout in CONTRIBUTING.md.',
        })),
      },
    ],
  },
})

/** How far an import has to climb to leave its folder depends on the depth of its file. */
const allowImports = (folder, modules, types) =>
  [1, 2, 3, 4].map((depth) => {
    const allBut = (folders) =>
      `^(\\.\\./){${depth}}(?!${['error\\.js', ...folders.map((name) => `${name}/`)].join('|')})`
    return forbid(`src/${folder}/${'*/'.repeat(depth - 1)}*.ts`, [
      { regex: allBut([...modules, ...types]) },
      { regex: allBut(modules), allowTypeImports: true },
    ])
  })

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { regexp },
    rules: {
      'regexp/no-super-linear-backtracking': ['error', { report: 'potential' }],
      'regexp/no-super-linear-move': ['error', { report: 'potential' }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
    },
  },
  forbid('src/error.ts', [{ regex: '^\\.' }]),
  // A folder that has no row may import no other.
  allowImports('*', [], []),
  [...layout].map(([, folder, modules, types]) =>
    allowImports(folder, namesIn(modules), namesIn(types)),
  ),
)

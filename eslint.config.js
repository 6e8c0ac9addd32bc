import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import typescript from 'typescript-eslint'

const forbidImports = (files, folders, allowTypeImports = false) => ({
  files,
  rules: {
    '@typescript-eslint/no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `/(${folders.join('|')})/`,
            allowTypeImports,
            message: 'Imports run one way, towards src/http.',
          },
        ],
      },
    ],
  },
})
const features = ['cli', 'mini', 'openapi', 'rest', 'schema', 'service', 'streams', 'wrappers']

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
    },
  },
  forbidImports(['src/fetcher/**'], features),
  forbidImports(['src/http/**', 'src/error.ts'], [...features, 'fetcher']),
  forbidImports(['src/{schema,service,wrappers}/**'], ['fetcher', 'rest']),
  forbidImports(['src/{cli,openapi,streams}/**'], ['fetcher', 'rest'], true),
)

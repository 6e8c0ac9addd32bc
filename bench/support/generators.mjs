import { createRequire } from 'node:module'
import path from 'node:path'

const inProject = (file) => path.join(import.meta.dirname, '../..', file)

export const github = createRequire(import.meta.url).resolve(
  '@octokit/openapi/generated/api.github.com.json',
)

/** Node's arguments for each command that writes a document's types. */
export const commands = {
  'openapi-typescript': (document, output) => [
    inProject('node_modules/openapi-typescript/bin/cli.js'),
    ...[document, '--output', output],
  ],
  thunkfetch: (document, output) => [
    inProject('dist/esm/cli/main.js'),
    ...['openapi', document, '--output', output],
  ],
}

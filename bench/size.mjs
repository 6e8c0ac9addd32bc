import { gzipSize } from '../tools/gzip-size.mjs'

const imports = {
  'thunkfetch, createFetcher': ['createFetcher', '../dist/esm/index.js'],
  'thunkfetch/mini': ['createFetcher', '../dist/esm/mini/index.js'],
  '@zouloux/fetcher': ['createFetcher'],
  redaxios: ['default'],
  'make-service': ['makeService'],
  'up-fetch': ['up'],
  wretch: ['default'],
  'openapi-fetch': ['default'],
  ofetch: ['ofetch'],
  ky: ['default'],
  axios: ['default'],
  'eventsource-parser': ['createParser'],
}

console.log('\nBytes in a browser bundle')
const rows = Object.entries(imports).map(([label, [name, from = label]]) => [
  label,
  { gzip: gzipSize([name], from, import.meta.dirname) },
])
console.table(Object.fromEntries(rows))

import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'

/** What importing `names` adds to a browser bundle, in bytes after gzip. */
export function gzipSize(names, from, directory = process.cwd()) {
  const { outputFiles } = buildSync({
    stdin: { contents: `export { ${names.join(', ')} } from '${from}'`, resolveDir: directory },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  })
  return gzipSync(outputFiles[0].contents, { level: 9 }).length
}

// Prints what each client adds to a React Native bundle that Metro makes with its defaults.
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import Metro from 'metro'

const here = (file) => path.join(import.meta.dirname, file)
const projectRoot = mkdtempSync(here('node_modules/size-'))
cpSync(here('../node_modules/axios'), path.join(projectRoot, 'node_modules/axios'), {
  recursive: true,
})
const app = '{ createFactory, uri, withAuth, withRetry }'
const entries = {
  nothing: '',
  thunkfetch: `export ${app} from 'thunkfetch'`,
  'thunkfetch/mini': `export ${app} from 'thunkfetch/mini'`,
  axios: "export { default } from 'axios'",
}
const write = (name, content) => writeFileSync(path.join(projectRoot, name), content)
Object.values(entries).forEach((code, index) => write(`${index}.js`, code))
write('package.json', '{}')
write('babel.config.js', "module.exports = { presets: ['module:@react-native/babel-preset'] }")

const packages = ['thunkfetch', '@babel/runtime', 'metro-runtime']
const config = Metro.mergeConfig(await Metro.loadConfig({ cwd: projectRoot }), {
  projectRoot,
  watchFolders: [projectRoot, ...packages.map((name) => here(`node_modules/${name}`))],
  resolver: { unstable_conditionNames: ['react-native'] },
  transformer: { enableBabelRCLookup: true },
  reporter: { update() {} },
  cacheStores: [],
  maxWorkers: 1,
})
try {
  let baseline
  for (const [index, name] of Object.keys(entries).entries()) {
    const options = { entry: `${index}.js`, platform: 'ios', dev: false, minify: true }
    const { length } = gzipSync((await Metro.runBuild(config, options)).code, { level: 9 })
    if (index) console.log(name, length - baseline)
    else baseline = length
  }
} finally {
  rmSync(projectRoot, { recursive: true })
}

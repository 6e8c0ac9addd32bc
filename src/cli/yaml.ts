import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import type * as YAML from 'yaml'
import { checkDepth, createCounter, limits, tooDeep } from './limits.js'
import { isNode, type Node } from './references.js'

/** Under npx this package may lie outside the project, so the project is searched too. */
function loadYAML(name: string): typeof YAML {
  for (const from of [realpathSync(process.argv[1]!), path.resolve('package.json')]) {
    try {
      return createRequire(from)('yaml')
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error
    }
  }
  throw Error(`${name} is YAML, which needs the package yaml: npm install --save-dev yaml`)
}

/** To assign `__proto__` would set the prototype. */
const define = (target: Node, key: string, value: unknown): void =>
  void Object.defineProperty(target, key, { value, enumerable: true, configurable: true })

/**
 * Reads YAML, where an alias is the very object of its anchor. The package's own `toJS` builds an
 * anchor again for each `<<`, which doubles the time with each level of merges.
 */
export function parseYAML(name: string, text: string): unknown {
  // The parser needs about fifty times as much memory, and Node would crash without it.
  if (text.length > limits.megabytesOfYAML * 1e6) {
    throw Error(`${name} is over the size limit of ${limits.megabytesOfYAML} MB for YAML: use JSON`)
  }
  const yaml = loadYAML(name)
  const lineCounter = new yaml.LineCounter()
  const invalid = (reason: string, offset = 0): Error =>
    Error(`${name} is not valid YAML: ${reason} at line ${lineCounter.linePos(offset).line}`)
  const anchors = new Map<string | undefined, unknown>()
  const count = createCounter()

  /** How many items each list has, together with the lists in it. */
  const lengths = new Map<unknown, number>()

  function fillList(list: unknown[], { items }: YAML.YAMLSeq, level: number): void {
    for (const item of items) list.push(valueOf(item, level))
    const nested = list.reduce((sum: number, item) => sum + (lengths.get(item) ?? 0), 0)
    count(nested)
    lengths.set(list, list.length + nested)
  }

  function merge(target: Node, sources: unknown, offset?: number): void {
    for (const source of [sources].flat()) {
      if (!isNode(source)) throw invalid('<< can merge only maps', offset)
      const keys = Object.keys(source)
      count(keys.length)
      for (const key of keys) if (!Object.hasOwn(target, key)) define(target, key, source[key])
    }
  }

  function fillMap(target: Node, { items }: YAML.YAMLMap, level: number): void {
    const ownKeys = new Set<string>()
    for (const pair of items) {
      const [key, value] = [String(valueOf(pair.key, level)), valueOf(pair.value, level)]
      const { type, range } = pair.key as YAML.Scalar
      if (key === '<<' && type === 'PLAIN') merge(target, value, range?.[0])
      else if (ownKeys.has(key)) throw invalid(`the key ${key} is repeated`, range?.[0])
      else {
        ownKeys.add(key)
        define(target, key, value)
      }
    }
  }

  function valueOf(node: unknown, level: number): unknown {
    checkDepth(level)
    if (!yaml.isNode(node)) return null
    if (yaml.isAlias(node)) {
      if (!anchors.has(node.source)) throw invalid(`*${node.source} has no anchor`, node.range?.[0])
      return anchors.get(node.source)
    }
    const value = yaml.isScalar(node) ? node.value : yaml.isSeq(node) ? [] : {}
    anchors.set(node.anchor, value)
    if (yaml.isSeq(node)) fillList(value as unknown[], node, level + 1)
    if (yaml.isMap(node)) fillMap(value as Node, node, level + 1)
    return value
  }

  // The package's check for repeated keys takes the square of their number.
  const options = { schema: 'core', uniqueKeys: false, prettyErrors: false, lineCounter }
  const { contents, errors } = yaml.parseDocument(text, options)
  if (errors.some(({ code }) => code === 'RESOURCE_EXHAUSTION')) throw tooDeep()
  if (errors[0]) throw invalid(errors[0].message, errors[0].pos[0])
  return valueOf(contents, 0)
}

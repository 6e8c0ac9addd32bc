import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import type * as YAML from 'yaml'
import { checkDepth, createCounter, tooDeep } from './limits.js'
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

/**
 * Reads YAML, where an alias is the very object of its anchor. The package's own `toJS` builds an
 * anchor again for each `<<`, which doubles the time with each level of merges.
 */
export function parseYAML(name: string, text: string): unknown {
  const yaml = loadYAML(name)
  const lineCounter = new yaml.LineCounter()
  const invalid = (reason: string, offset = 0): Error =>
    Error(`${name} is not valid YAML: ${reason} at line ${lineCounter.linePos(offset).line}`)
  const anchors = new Map<string | undefined, unknown>()
  const count = createCounter()

  function fill(target: Node, map: YAML.YAMLMap, level: number): void {
    const ownKeys = new Set<string>()
    for (const pair of map.items) {
      const [key, value] = [String(valueOf(pair.key, level)), valueOf(pair.value, level)]
      const { type, range } = pair.key as YAML.Scalar
      if (key === '<<' && type === 'PLAIN') {
        for (const source of [value].flat()) {
          if (!isNode(source)) throw invalid('<< can merge only maps', range?.[0])
          for (const merged in source) {
            count()
            if (!(merged in target)) target[merged] = source[merged]
          }
        }
      } else {
        if (ownKeys.has(key)) throw invalid(`the key ${key} is repeated`, range?.[0])
        ownKeys.add(key)
        target[key] = value
      }
    }
  }

  function valueOf(node: unknown, level: number): unknown {
    checkDepth(level)
    if (yaml.isAlias(node)) {
      if (!anchors.has(node.source)) throw invalid(`*${node.source} has no anchor`, node.range?.[0])
      return anchors.get(node.source)
    }
    if (!yaml.isNode(node)) return null
    // With no prototype, `__proto__` is a key like any other.
    const value = yaml.isScalar(node) ? node.value : yaml.isSeq(node) ? [] : Object.create(null)
    anchors.set((node as YAML.Scalar).anchor, value)
    if (yaml.isSeq(node)) for (const item of node.items) value.push(valueOf(item, level + 1))
    if (yaml.isMap(node)) fill(value, node, level + 1)
    return value
  }

  // The package's check for repeated keys takes the square of their number.
  const options = { schema: 'core', uniqueKeys: false, prettyErrors: false, lineCounter }
  const { contents, errors } = yaml.parseDocument(text, options)
  if (errors.some(({ code }) => code === 'RESOURCE_EXHAUSTION')) throw tooDeep()
  if (errors[0]) throw invalid(errors[0].message, errors[0].pos[0])
  return valueOf(contents, 0)
}

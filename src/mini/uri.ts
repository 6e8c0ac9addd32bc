import { escapeText } from '../http/url/escape.js'
import { checkSegment, type PathValue } from '../http/url/segment.js'
import { toText } from './values.js'

/**
 * A template tag that percent-encodes each value, so that it stays within its path segment.
 * Throws a `TypeError` for `undefined`, `null`, `''`, `'.'` and `'..'`.
 *
 * @example
 * uri`files/${'a/b'}` // 'files/a%2Fb'
 */
export const uri = (parts: TemplateStringsArray, ...values: PathValue[]): string =>
  parts.reduce((path, part, index) => {
    const value = values[index - 1]
    const name = `uri value ${index}`
    return path + checkSegment(escapeText(toText(value ?? '', name)), name, value) + part
  })

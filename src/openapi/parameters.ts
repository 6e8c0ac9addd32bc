import { escapeText } from '../http/url/escape.js'
import type { EncodedSegment } from '../http/url/uri.js'
import { isInstance } from '../http/values/inspect.js'
import type { Rule } from './encoder.js'
import { encodeFields, flatPairs, recordOf, textsOf } from './styles.js'
import type { Escape, Style, Styles } from './styles.js'

/** Writes the query, unless it is encoded already. */
export const query =
  (common: Style, exceptions: Styles = {}): Rule =>
  (init) => {
    if (init.query && !isInstance(init.query, 'String', 'URLSearchParams')) {
      init.query = encodeFields(init.query, common, exceptions)
    }
  }

/** One way to write a value in a path or a header. */
export type TextStyle = (name: string, value: unknown, escape: Escape) => string

const partsOf = (explode: boolean, ...[name, value, escape]: Parameters<TextStyle>): string[] =>
  explode && recordOf(value, name)
    ? flatPairs(name, value, escape).map((pair) => pair.join('='))
    : textsOf(name, value, escape)

/** The style `simple`: `1,2`, and `a,1` or exploded `a=1`. */
export const simple =
  (explode = false): TextStyle =>
  (...field) =>
    partsOf(explode, ...field).join(',')

/** The style `label`: `.1,2`, or exploded `.1.2`. */
export const label =
  (explode = false): TextStyle =>
  (...field) =>
    `.${partsOf(explode, ...field).join(explode ? '.' : ',')}`

/** The style `matrix`: `;a=1,2`, or exploded `;a=1;a=2`. */
export const matrix =
  (explode = false): TextStyle =>
  (name, value, escape) =>
    (explode ? flatPairs(name, value, escape) : [[escape(name), simple()(name, value, escape)]])
      .map(([key, text]) => (text ? `;${key}=${text}` : `;${key}`))
      .join('')

/** The value of a style's one pair, for `content` in a path or a header. */
export const valueOf =
  (style: Style): TextStyle =>
  (...field) =>
    // JSON may spell out what a header cannot hold.
    style(...field)[0]![1].replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )

/** Writes the params of the path that have a style. */
export const params =
  (styles: Styles<TextStyle>): Rule =>
  (init) => {
    const values = (init.params = { ...init.params })
    for (const [name, style] of Object.entries(styles)) {
      if (values[name] == null) continue
      const segment = style(name, values[name], escapeText)
      values[name] = segment && (Object.assign(() => {}, { segment }) satisfies EncodedSegment)
    }
  }

/** Writes the headers that have a style. Their names are in lower case. */
export const headers =
  (styles: Styles<TextStyle>): Rule =>
  (init) => {
    const values: Record<string, unknown> = init.headers
    for (const [name, style] of Object.entries(styles)) {
      if (values[name] != null) values[name] = style(name, values[name], String)
    }
  }

/** Refuses each call of an operation whose path cannot be filled rightly. */
export const refuse =
  (message: string): Rule =>
  () => {
    throw TypeError(message)
  }

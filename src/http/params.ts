import { encodeSegment } from './uri.js'

// The grammar, once for the compiler and once for the run time: `:name` at the start of a segment,
// where a name is letters, digits and `_`; or `{name}` anywhere, where it is anything but `{}/`.

type Characters<TText> = TText extends `${infer THead}${infer TTail}`
  ? THead | Characters<TTail>
  : never
type Letter = Characters<'abcdefghijklmnopqrstuvwxyz'>
type WordCharacter = Letter | Uppercase<Letter> | Characters<'0123456789_'>

type LeadingWord<TText> = TText extends `${infer THead extends WordCharacter}${infer TTail}`
  ? `${THead}${LeadingWord<TTail>}`
  : ''

type ColonNames<TPath> = TPath extends `${string}/:${infer TRest}`
  ? LeadingWord<TRest> | ColonNames<TRest>
  : never

type AfterLastBrace<TText> = TText extends `${string}{${infer TRest}`
  ? AfterLastBrace<TRest>
  : TText

type BraceNames<TPath> = TPath extends `${string}{${infer TName}}${infer TRest}`
  ? AfterLastBrace<TName> | BraceNames<TRest>
  : never

/** The names of the params in a path: `'id' | 'name'` for `'/users/:id/files/{name}.json'`. */
export type ParamNames<TPath extends string> = Exclude<
  ColonNames<`/${TPath}`> | BraceNames<TPath>,
  '' | `${string}/${string}`
>

/** Puts each param into the path as one encoded value. */
export const fillParams = (path: string, params?: Record<string, unknown>): string =>
  path.replace(
    /(^|\/):(\w+)|{([^{}/]+)}/g,
    (match, slash: string = '', colonName: string, name: string = colonName) =>
      slash + encodeSegment(params?.[name], `param ${name}`),
  )

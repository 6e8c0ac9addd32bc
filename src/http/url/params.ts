import { encodeSegment } from './uri.js'

// The grammar, once for the compiler and once for the run time: `:name` at the start of a segment,
// where a name is letters, digits and `_`; or `{name}` anywhere, where it is anything but `{}/`.
// A query may hold such text for its own ends, so there it is a param only if one is given.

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

type AnyNames<TText extends string> = Exclude<
  ColonNames<TText> | BraceNames<TText>,
  '' | `${string}/${string}`
>

/** The names of the params ahead of a path's query. */
export type PathParamNames<TPath extends string> = AnyNames<
  TPath extends `${infer TAhead}?${string}` ? `/${TAhead}` : `/${TPath}`
>

/** The names of the params in a path: `'id' | 'name'` for `'/users/:id/files/{name}.json'`. */
export type ParamNames<TPath extends string> = TPath extends `${string}?${infer TQuery}`
  ? PathParamNames<TPath> | Exclude<AnyNames<TQuery>, `${string}${'"' | ':' | ',' | ' '}${string}`>
  : PathParamNames<TPath>

/** Captures the slash before a `:name`, that name, and the name of a `{name}`. */
export const paramPattern = /(^|\/):(\w+)|{([^{}/]+)}/g

/** Puts each param into the path as one encoded value. */
export const fillParams = (path: string, params?: Record<string, unknown>): string => {
  const queryStart = path.search(/[?#]|$/)
  return path.replace(
    paramPattern,
    (match, slash: string = '', colonName: string, name: string = colonName, offset: number) =>
      offset > queryStart && !Object.hasOwn(params ?? {}, name)
        ? match
        : slash + encodeSegment(params?.[name], `param ${name}`),
  )
}

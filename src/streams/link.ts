// The Link header of RFC 8288. A comma or a semicolon may stand inside a target or a quoted value.
// The optional `>` and the second `\\.` keep it linear: no `<` or `\"` starts a search in vain.
const link = /<([^>]*)>?((?:"(?:\\.|[^"\\])*"|\\.|[^",])*)/g
const parameter = /;\s*([^\s;=]+)\s*(?:=\s*(?:"((?:\\.|[^"\\])*)"|([^;]*)))?/g

/** The target of the first link whose relations include `next`. */
export const nextLinkOf = (header: string | null): string | undefined => {
  for (const [, target, rest] of header?.matchAll(link) ?? []) {
    const parameters: Record<string, string> = {}
    for (const [, name, quoted, bare] of rest!.toLowerCase().matchAll(parameter)) {
      // Where a name repeats, only the first counts.
      parameters[name!] ??= quoted ?? bare ?? ''
    }
    const { rel, anchor } = parameters
    // A link with an anchor is about something else.
    if (anchor === undefined && rel?.split(/\s+/).includes('next')) return target
  }
}

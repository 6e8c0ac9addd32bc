// The Link header of RFC 8288. A comma or a semicolon may stand inside a target or a quoted value.
const link = /<([^>]*)>((?:"(?:\\.|[^"\\])*"|[^",])*)/g
const parameter = /;\s*([^\s;=]+)\s*(?:=\s*(?:"((?:\\.|[^"\\])*)"|([^;]*)))?/g

/** The target of the first link whose relations include `next`. */
export const nextLinkOf = (header: string | null): string | undefined => {
  for (const [, target, rest] of header?.matchAll(link) ?? []) {
    const parameters = [...rest!.toLowerCase().matchAll(parameter)]
    // Only the first `rel` counts, and a link with an anchor is about something else.
    const [, , quoted, bare] = parameters.find(([, name]) => name === 'rel') ?? []
    const isNext = (quoted ?? bare)?.split(/\s+/).includes('next')
    if (isNext && !parameters.some(([, name]) => name === 'anchor')) return target
  }
}

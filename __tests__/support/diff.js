function applyHunk(code, hunk) {
  const without = (sign) => hunk.replace(RegExp(`^[${sign}].*\n`, 'gm'), '').replace(/^./gm, '')
  const parts = code.split(`\n${without('+')}`)
  if (parts.length !== 2) throw Error(`this hunk does not have exactly one place:\n${hunk}`)
  return parts.join(`\n${without('-')}`)
}

/** Applies one of the manual's diffs, whose hunks find their place by their lines alone. */
export const applyDiff = (code, diff) => diff.split('@@\n').reduce(applyHunk, code)

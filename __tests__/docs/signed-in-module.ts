// The signed-in module of docs/sessions.md, and the recipes that change it.
import { applyDiff } from '../support/diff.js'
import { blockUnder, diffUnder } from '../support/markdown'

const page = 'docs/sessions.md'
const headings = {
  cookie: 'A cookie session',
  envelope: 'A failure under a 200',
  lateBase: 'A base URL that is known only at run time',
}
const names = Object.keys(headings)
headings.refusal = 'A refresh that is refused with a 400 or a 403'
headings.adoption = 'Users who signed in before createSession'
const rare = ['refusal', 'adoption']
// This one takes the place of the cookie, so it has a server and tests of its own.
headings.body = 'A refresh token in the body'

const withTitle = (changes) => [changes.join(', ') || 'no change', changes]

/** No change, each of the usual ones alone, and all together. */
export const combinations = [[], ...names.map((name) => [name]), [...names, ...rare]].map(withTitle)
export const bodyCombinations = [['body'], ['body', 'lateBase', ...rare]].map(withTitle)
/** Django has no envelope, so this one needs another server. */
export const bodyInEnvelope = withTitle(['body', 'envelope', 'lateBase', ...rare])

/** The same module over mini's factory and wrappers. Its `withAuth` has no `origin`. */
export const overMini = (code) =>
  code
    .replace(
      /^(import .*\n)+/,
      `import { createSession, withDedupe } from 'thunkfetch'
      import { createFactory, FetcherError, withAuth, withRetry } from 'thunkfetch/mini'\n`,
    )
    .replace('  origin: base,\n', '')

export const signedInModule = (changes) =>
  changes
    .map((name) => diffUnder(page, headings[name]))
    .reduce(applyDiff, blockUnder(page, 'A signed-in app'))

// The signed-in module of docs/sessions.md, and the recipes that change it.
import { applyDiff } from '../support/diff.js'
import { blockUnder, diffUnder } from '../support/markdown'

const page = 'docs/sessions.md'
const headings = {
  cookie: 'A cookie session',
  envelope: 'A failure under a 200',
  lateBase: 'A base URL that is known only at run time',
  serverFirst: 'Telling the server first',
}
const usual = Object.keys(headings)
headings.adoption = 'Users who signed in before createSession'
// These take the place of the refresh cookie, so they have tests of their own.
headings.body = 'A refresh token in the body'
headings.noRefresh = 'A cookie with no refresh route'

const withTitle = (changes) => [changes.join(', ') || 'no change', changes]

/** No change, each of the usual ones alone, and all together. */
export const combinations = [[], ...usual.map((name) => [name]), [...usual, 'adoption']].map(
  withTitle,
)
export const bodyCombinations = [['body'], ['body', 'lateBase', 'adoption']].map(withTitle)
/** Django has no envelope, so this one needs another server. */
export const bodyInEnvelope = withTitle(['body', 'envelope', 'lateBase', 'adoption'])
export const noRefreshCombinations = [
  ['cookie', 'noRefresh'],
  [...usual, 'noRefresh'],
].map(withTitle)

/** The same module over mini's factory and wrappers. */
export const overMini = (code) =>
  code.replace(
    /^(import .*\n)+/,
    `import { createSession, withDedupe } from 'thunkfetch'
      import { createFactory, FetcherError, withAuth, withRetry } from 'thunkfetch/mini'\n`,
  )

export const signedInModule = (changes) =>
  changes
    .map((name) => diffUnder(name === 'adoption' ? 'docs/migration.md' : page, headings[name]))
    .reduce(applyDiff, blockUnder(page, 'A signed-in app'))

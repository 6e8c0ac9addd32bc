import { root } from '../support/root'
import { addBundle } from './page'

/** What an app has beside the module. A call's outcome is its data, its status or its error's name. */
const rest = `
  export const toasts = []
  export let signInForms = 0
  const toast = (message) => toasts.push(message)
  const showSignIn = () => signInForms++
  export const hooks = { onChange() {} }
  const queryClient = { resetQueries: () => hooks.onChange() }
  export const outcomeOf = (call) => call.catch((error) => error.status ?? error.name ?? error)
  export const read = endpoint({ buildURI: (_, [path]) => path })
  export const write = endpoint({ buildURI: (_, [path]) => path, buildBody: (_, [, body = 'a']) => body })
  export const get = (path = 'me') => outcomeOf(read(path))`

/** Loads `site` in a tab, whose global `app` is then the signed-in module `code`, set to call `api`. */
export async function loadApp(tab, site, api, code) {
  await tab.goto(site)
  const setBase = code.includes('settings.server') ? `settings.server = '${api}/'` : ''
  const contents = `${code.replace('https://api.example.com', api)}\n${setBase}\n${rest}`
  await addBundle(tab, 'app', { stdin: { contents, loader: 'ts', resolveDir: root } })
  return tab
}

export const openApp = async (context, ...rest) => loadApp(await context.newPage(), ...rest)

/** Makes a change of user, and waits until a tab has heard of it. */
export async function untilHeard(tab, change) {
  await tab.evaluate(() => void (window.before = window.app.session.signal))
  await change()
  await tab.waitForFunction(() => window.before.aborted, null, { polling: 10 })
}

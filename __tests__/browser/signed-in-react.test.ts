// The signed-in module and the manual's hook, in a React app with a route guard and TanStack Query.
import { signedInModule } from '../docs/signed-in-module'
import { blockUnder } from '../support/markdown'
import { useTwoTabs } from './two-tabs'

const start = useTwoTabs()

const hook = blockUnder('docs/sessions.md', 'React, Vue and Svelte').replace(/.*client\.js.*/, '')
const app = `
  import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query'
  import { createElement as h, StrictMode } from 'react'
  import { createRoot } from 'react-dom/client'
  import { BrowserRouter, Navigate, Route, Routes } from 'react-router'

  const client = new QueryClient({ defaultOptions: { queries: { retry: false } } })
  const fetchFeed = endpoint({ buildURI: () => 'feed' })
  function Page({ label, onClick }) {
    const queryFn = ({ signal }) => fetchFeed.with({ signal })()
    const { data, error } = useQuery({ queryKey: ['feed'], queryFn })
    return h('main', {},
      h('p', {}, 'The feed of ' + (error ? error.name : data ?? 'nobody yet')),
      h('button', { onClick }, label))
  }
  function Guard({ needs, otherwise, ...page }) {
    const isSignedIn = useSignedIn()
    if (isSignedIn === undefined) return null
    return isSignedIn === needs ? h(Page, page) : h(Navigate, { to: otherwise, replace: true })
  }
  const route = (path, guard) => h(Route, { path, element: h(Guard, { key: path, ...guard }) })
  const routes = h(Routes, {},
    route('/', { needs: true, otherwise: '/login', label: 'Sign out', onClick: signOut }),
    route('/login', { needs: false, otherwise: '/', label: 'Sign in', onClick: () => signIn('ada', 'right') }))
  createRoot(document.body).render(
    h(StrictMode, {}, h(QueryClientProvider, { client }, h(BrowserRouter, {}, routes))))`

describe('an app with a route guard', () => {
  let server, tabs, load, errors

  async function expectShown(path, user, button) {
    for (const tab of tabs) {
      await tab.getByRole('button', { name: button }).waitFor()
      await tab.getByText(`The feed of ${user}`).waitFor()
      expect(new URL(tab.url()).pathname).toBe(path)
    }
    expect(errors).toEqual([])
  }
  const expectSignedIn = () => expectShown('/', 'ada', 'Sign out')
  const expectSignedOut = () => expectShown('/login', 'a visitor', 'Sign in')

  beforeEach(async () => {
    const module = signedInModule([]).replace('queryClient.', 'client.')
    ;({ server, tabs, load } = await start(module + hook + app))
    errors = []
    for (const tab of tabs) {
      tab.on('pageerror', (error) => errors.push(error.message))
      // The browser logs each 401 too.
      tab.on(
        'console',
        (line) => line.type() === 'error' && line.args().length && errors.push(line.text()),
      )
    }
    await expectSignedOut()
    await tabs[0].getByText('Sign in').click()
    await expectSignedIn()
  })

  test('shows the same user in both tabs', async () => {
    await Promise.all(tabs.map(load))
    await expectSignedIn()
    await tabs[1].getByText('Sign out').click()
    await expectSignedOut()
  })

  test.each([
    ['at a reload', (tab) => load(tab)],
    ['at a call', (tab) => tab.evaluate(() => window.app.get())],
  ])('lets a user sign in again, whose session is found ended %s', async (name, find) => {
    server.expireSessions()
    server.log = []
    await find(tabs[0])
    await expectSignedOut()
    expect(server.log.filter((line) => line.startsWith('POST /session'))).toHaveLength(1)
    await tabs[0].getByText('Sign in').click()
    await expectSignedIn()
  })
})

test('the hook gives undefined during SSR and hydration, and then the truth', async () => {
  const { tabs } = await start(`${signedInModule([]) + hook}
    import { createElement as h } from 'react'
    import { hydrateRoot } from 'react-dom/client'
    import { renderToString } from 'react-dom/server'
    export const seen = []
    const Page = () => (seen.push(useSignedIn()), h('p', {}, String(seen.at(-1))))
    export function render() {
      document.body.innerHTML = renderToString(h(Page))
      hydrateRoot(document.body, h(Page), { onRecoverableError: (error) => seen.push(error) })
    }`)
  await tabs[0].evaluate(() => (window.app.session.start('a'), window.app.render()))
  await tabs[0].getByText('true').waitFor()
  expect(await tabs[0].evaluate(() => window.app.seen)).toEqual([undefined, undefined, true])
})

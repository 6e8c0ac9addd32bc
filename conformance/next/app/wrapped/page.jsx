import { createFetcher, withRetry, withTimeout } from 'thunkfetch'

const load = createFetcher({
  base: `${process.env.API}/wrapped/200`,
  request: { cache: 'no-store' },
  timeout: 10_000,
  fetch: withRetry(withTimeout((input, init) => fetch(input, init), 5000)),
})

export default async function Page() {
  return <p>{(await load()).a}</p>
}

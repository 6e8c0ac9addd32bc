import { createFetcher } from 'thunkfetch'

const load = createFetcher({
  base: `${process.env.API}/dynamic/200`,
  request: { cache: 'no-store' },
})

export default async function Page() {
  return <p>{(await load()).a}</p>
}

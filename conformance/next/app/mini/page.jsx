import { createFetcher } from 'thunkfetch/mini'

const load = createFetcher({ base: `${process.env.API}/mini/200`, request: { cache: 'no-store' } })

export default async function Page() {
  return <p>{(await load()).a}</p>
}

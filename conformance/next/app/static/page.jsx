import { createFetcher } from 'thunkfetch'

const load = createFetcher({ base: `${process.env.API}/static/200` })

export default async function Page() {
  return <p>{(await load()).a}</p>
}

// How the checks turn a call into a value to compare.

export const kindOf = (promise) => promise.then(String, (error) => error.kind ?? error.name)

export async function collect(items) {
  const list = []
  for await (const item of await items) list.push(item)
  return list
}

export const messageOf = (promise) => promise.then(String, String)

/** Waits for the requests under a name to end, and counts them. */
export const countRequests = async (base) => (await fetch(`${base}/closed`)).json()

export const toHex = (bytes) => [...bytes].map((byte) => byte.toString(16).padStart(2, 0)).join('')

/** The URL that answers with this text. */
export const serving = (base, text, type = 'application/json') =>
  `${base}/bytes?type=${type}&hex=${toHex(new TextEncoder().encode(text))}`

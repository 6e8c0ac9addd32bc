// How the checks turn a call into a value to compare.

export const kindOf = (promise) => promise.then(String, (error) => error.kind ?? error.name)

export async function collect(items) {
  const list = []
  for await (const item of await items) list.push(item)
  return list
}

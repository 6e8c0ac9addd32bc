import { defineMembers } from '../../http/response/members.js'
import { hasMethod } from '../../http/values/inspect.js'

/** Gives the error to throw in place of the one that a read met. */
export type Explain = (error: unknown) => unknown

const readMethods = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text']

/** Lets `explain` choose what a response's `text()` and its like reject with. */
export const explainReads = (response: Response, explain: Explain): void => {
  const members: Record<string, unknown> = {}
  for (const name of readMethods as 'text'[]) {
    if (!hasMethod(response, name)) continue
    const read = response[name]
    members[name] = async () => {
      try {
        return await read.call(response)
      } catch (error) {
        throw explain(error)
      }
    }
  }
  defineMembers(response, members)
}

import type { Guard } from './guard.js'

const readMethods = ['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'] as const

/** Makes `text()` and its like wait under the guard, and end it. */
export const guardReads = (response: Response, guard: Guard, onRead?: () => void): void => {
  for (const name of readMethods as unknown as 'text'[]) {
    const read = response[name]
    if (!read) continue
    response[name] = (...args: []) => {
      // A second read fails by itself, and says nothing of the first.
      if (response.bodyUsed && !guard.failure) return read.apply(response, args)
      onRead?.()
      return guard.wait(() => read.apply(response, args), true)
    }
  }
}

/** A template's content is inert, and keeps rows that have no table around them. */
const parseHTML = (text: string): DocumentFragment => {
  const template = document.createElement('template')
  template.innerHTML = text
  return template.content
}

/** Turns what was read, a `Blob` for `'blob'` and else text, into the value of a response type. */
export const parseBody = (body: string | Blob, type: string): unknown => {
  if (type === 'text' || type === 'blob') return body
  if (type === 'json') return body ? JSON.parse(body as string) : undefined
  if (type === 'dom' && globalThis.document) return parseHTML(body as string)
  throw TypeError(`no ${type.toUpperCase()} parser`)
}

/** The body of an error need not be JSON, and is then kept as text. */
export const parseErrorBody = (body: string | Blob): unknown => {
  try {
    return parseBody(body, 'json')
  } catch {
    return body
  }
}

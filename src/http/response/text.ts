import type { BodyType } from '../types.js'

/** A decoder for the charset that a response declares, unless that is UTF-8. */
export const decoderFor = (response: Response): TextDecoder | undefined => {
  try {
    const label = /charset="?(?!utf-?8)([^;"]+)/i.exec(response.headers.get('content-type') ?? '')
    if (label) return new TextDecoder(label[1])
  } catch {
    // The charset is unknown, or the header cannot be read, as in SvelteKit's universal `load`.
  }
}

/** Reads a body for a response type that has a name: a `Blob` for `'blob'`, and else its text. */
export const readBody = (response: Response, type: BodyType): Promise<string | Blob> => {
  if (type === 'blob') return response.blob()
  const decoder = decoderFor(response)
  if (!decoder) return response.text()
  // Node 20 reads windows-1252 right only in streaming mode.
  return response
    .arrayBuffer()
    .then((bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode())
}

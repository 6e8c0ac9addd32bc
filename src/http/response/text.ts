import { markToPassOn } from '../errors/pass-on.js'
import type { BodyType } from '../types.js'
import { hasMethod, isBlob } from '../values/inspect.js'

// One for all calls, as making a decoder takes longer than decoding a small body.
let strictDecoder: TextDecoder | undefined

/** A decoder by the first two bytes' byte-order mark, else the declared charset, else UTF-8. */
export const decoderFor = (bytes: Uint8Array, response: Response): TextDecoder => {
  const marked = { 0xefbb: 'utf-8', 0xfffe: 'utf-16', 0xfeff: 'utf-16be' }[
    bytes[0]! * 0x100 + bytes[1]!
  ]
  try {
    return new TextDecoder(
      marked ?? /charset="?([^;"]*)/i.exec(response.headers.get('content-type') ?? '')?.[1],
    )
  } catch {
    // The charset is unknown, or the header cannot be read, as in SvelteKit's universal `load`.
    return new TextDecoder()
  }
}

/** Decodes a whole text. */
export const decodeText = (bytes: Uint8Array, response: Response, isJSON: boolean): string => {
  try {
    // Servers mislabel JSON, so valid UTF-8 wins, unless a zero byte gives it away as UTF-16.
    if (isJSON && bytes[0] && bytes[1]) {
      return (strictDecoder ??= new TextDecoder('utf-8', { fatal: true })).decode(bytes)
    }
  } catch {
    // It is in another character set.
  }
  const decoder = decoderFor(bytes, response)
  // Node 20 reads windows-1252 right only in streaming mode, which is slow for UTF-8.
  return decoder.decode(bytes, { stream: decoder.encoding !== 'utf-8' }) + decoder.decode()
}

/**
 * Whether to leave the decoding to `text()`. jsdom has no decoder, and React Native's responses, which
 * have no stream, give their bytes slowly. To get `body` would start that stream before Expo 56.
 * SvelteKit cannot replay a 204 in the browser if its server has read that as bytes.
 */
const prefersText = (response: Response): boolean =>
  !globalThis.TextDecoder ||
  ((!('body' in response) || response.status === 204) && hasMethod(response, 'text'))

/** Reads a body for a response type that has a name: a `Blob` for `'blob'`, and else its text. */
export const readBody = async (response: Response, type: BodyType): Promise<string | Blob> => {
  const method = type === 'blob' ? type : prefersText(response) ? 'text' : 'arrayBuffer'
  // A client such as `$fetch` gives the body itself. A mock needs no more than this one method.
  // A Blob may have it too, and the status spares a real response the time of that check.
  if (!hasMethod(response, method) || (!response.status && isBlob(response as unknown))) {
    throw markToPassOn(TypeError('fetch must give a Response'))
  }
  if (method === 'blob') return response.blob()
  // Android keeps a byte-order mark, and a mock may give nothing.
  if (method === 'text') return (await response.text())?.replace(/^\uFEFF/, '')
  return decodeText(new Uint8Array(await response.arrayBuffer()), response, type === 'json')
}

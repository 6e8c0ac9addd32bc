/** Reads a body by its byte-order mark, else its declared charset, else as UTF-8. */
export const readText = async (response: Response, isJSON: boolean): Promise<string> => {
  // jsdom and React Native have no decoder.
  if (typeof TextDecoder === 'undefined') return response.text()
  const bytes = new Uint8Array(await response.arrayBuffer())
  const charset =
    { 0xefbb: 'utf-8', 0xfffe: 'utf-16', 0xfeff: 'utf-16be' }[(bytes[0]! << 8) | bytes[1]!] ??
    /charset="?([^;"]*)/i.exec(response.headers.get('content-type')!)?.[1]

  /** With no label, only valid UTF-8 is read. */
  const decode = (label?: string): string | undefined => {
    try {
      const decoder = new TextDecoder(label, { fatal: !label })
      // Node 20 reads windows-1252 right only in streaming mode, which is slow for UTF-8.
      return decoder.decode(bytes, { stream: !!label }) + decoder.decode()
    } catch {
      // An unknown charset, or bytes that are not UTF-8: the next attempt takes over.
    }
  }
  // Servers mislabel JSON, so valid UTF-8 wins, unless a zero byte gives it away as UTF-16.
  return (isJSON && bytes[0] && bytes[1] && decode()) || decode(charset) || decode('utf-8')!
}

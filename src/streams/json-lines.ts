import { decodeText, decoderFor } from '../http/response/text.js'
import type { Parser } from './items.js'
import { splitLines } from './lines.js'

/** A character for each byte, so that lines can be found before they are decoded. */
const toByteText = (bytes: Uint8Array): string =>
  new TextDecoder('utf-16le').decode(Uint16Array.from(bytes))

const toBytes = (text: string): Uint8Array => Uint8Array.from(text, (byte) => byte.charCodeAt(0))

/** Splits a body into lines, each in the character set that it would be read in as JSON. */
export const splitJSONLines = (
  response: Response,
  onLine: (line: string) => void,
  checkLength: (length: number) => void,
): Parser => {
  /** The first bytes, until there are the two that may be a byte-order mark. */
  let start: Uint8Array = new Uint8Array()
  let decoder: TextDecoder | undefined
  /** A declared charset yields to valid UTF-8, which takes a look at each line. */
  let isInDoubt = false

  const feed = splitLines(
    (line) => onLine(isInDoubt ? decodeText(toBytes(line), response, true) : line),
    checkLength,
  )

  const toText = (bytes: Uint8Array, isLast: boolean): string => {
    if (!decoder) {
      bytes = start = start.length ? Uint8Array.from([...start, ...bytes]) : bytes
      if (bytes.length < 2 && !isLast) return ''
      decoder = decoderFor(bytes, response)
      const [first, second] = bytes
      // By its mark, or by the zero byte of an ASCII character.
      const isPlainlyUTF16 =
        decoder.encoding.startsWith('utf-16') && (!first || !second || first >= 0xfe)
      isInDoubt = decoder.encoding !== 'utf-8' && !isPlainlyUTF16
    }
    return isInDoubt ? toByteText(bytes) : decoder.decode(bytes, { stream: !isLast })
  }

  return (piece, isLast) => {
    const text = typeof piece === 'string' ? piece : toText(piece ?? new Uint8Array(), isLast)
    // The last line may have no line feed of its own.
    feed(isLast ? `${text}\n` : text)
  }
}

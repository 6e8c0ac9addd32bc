import { decoderFor } from '../http/response/text.js'
import { decodeItems, maxLengthOf } from './items.js'
import type { Output, Parser, StreamDecoder, StreamOptions } from './items.js'
import { splitLines } from './lines.js'

const parseValues = <TValue>(maxLength: number, { emit, refuse }: Output<TValue>): Parser => {
  let lineNumber = 1
  const parseLine = (line: string): void => {
    try {
      const text = line.trim()
      if (text) emit(JSON.parse(text))
    } catch (error) {
      refuse('parse', SyntaxError(`line ${lineNumber}: ${(error as Error).message}`), line)
    }
    lineNumber++
  }
  const feed = splitLines(parseLine, (length) => {
    if (length > maxLength) refuse('size', `line ${lineNumber} is over ${maxLength} characters`)
  })
  // The last line may have no line feed of its own.
  return (text, isLast) => feed(isLast ? `${text}\n` : text)
}

/**
 * A `responseType` for one JSON value a line. Leaving the loop closes the connection.
 *
 * @example
 * const exportRows = createFetcher({ base, responseType: ndjson<Row>() })
 * for await (const row of await exportRows()) save(row)
 */
export const ndjson = /* @__NO_SIDE_EFFECTS__ */ <TValue = unknown>(
  options?: StreamOptions,
): StreamDecoder<TValue> => {
  const maxLength = maxLengthOf(options)
  return (response, init) =>
    decodeItems<TValue>(
      response,
      init,
      (output) => parseValues(maxLength, output),
      decoderFor(response),
    )
}

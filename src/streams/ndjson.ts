import { decodeItems, maxLengthOf, type StreamDecoder, type StreamOptions } from './items.js'
import { splitLines } from './lines.js'

/**
 * A `responseType` for one JSON value a line. Leaving the loop closes the connection.
 *
 * @example
 * const exportRows = createFetcher({ base, responseType: ndjson<Row>() })
 * for await (const row of await exportRows()) save(row)
 */
export const ndjson = <TValue = unknown>(options?: StreamOptions): StreamDecoder<TValue> => {
  const maxLength = maxLengthOf(options)
  return decodeItems((emit, refuse) => {
    let lineNumber = 1
    const feed = splitLines(
      (line) => {
        try {
          if (line.trim()) emit(JSON.parse(line))
        } catch (error) {
          refuse('parse', SyntaxError(`line ${lineNumber}: ${(error as Error).message}`), line)
        }
        lineNumber++
      },
      (length) => {
        if (length > maxLength) refuse('size', `line ${lineNumber} is over ${maxLength} characters`)
      },
    )
    // The last line may have no line feed of its own.
    return (text, isLast) => feed(isLast ? `${text}\n` : text)
  })
}

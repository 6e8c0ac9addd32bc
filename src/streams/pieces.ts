/** Gathers a text from pieces. */
export interface Pieces {
  /** Gives the length of the text so far. */
  add(piece: string): number
  /** Gives the text, or nothing if there was no piece, and starts anew. */
  take(): string | undefined
}

const batchSize = 256

/** Joins in batches, as `+=` keeps some 30 bytes for each piece, and the chunk that it was cut from. */
export const gatherPieces = (separator: string): Pieces => {
  let pieces: string[] = []
  let batches = 0
  let length = 0
  return {
    add(piece) {
      length += pieces.length ? separator.length + piece.length : piece.length
      if (pieces.push(piece) - batches > batchSize)
        pieces.push(pieces.splice(batches++).join(separator))
      return length
    },
    take() {
      const text = pieces.length > 1 ? pieces.join(separator) : pieces.pop()
      if (pieces.length) pieces = []
      batches = length = 0
      return text
    },
  }
}

import { gatherPieces } from './pieces.js'

/**
 * Makes a function that takes text in pieces, and calls `onLine` for each line that CR, LF or CRLF
 * ends. `checkLength` sees the length of each line first, and of the one that is still open.
 */
export const splitLines = (
  onLine: (line: string) => void,
  checkLength: (length: number) => void,
): ((text: string) => void) => {
  const open = gatherPieces('')
  let endedInReturn = false
  return (piece) => {
    if (!piece) return
    const text = piece.includes('\r') ? piece.replace(/\r\n?/g, '\n') : piece
    let start = endedInReturn && piece[0] === '\n' ? 1 : 0
    endedInReturn = piece.endsWith('\r')
    // Only the new piece is searched, so that a long line takes linear time.
    for (let end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
      const line = (open.take() ?? '') + text.slice(start, end)
      checkLength(line.length)
      onLine(line)
    }
    if (start < text.length) checkLength(open.add(text.slice(start)))
  }
}

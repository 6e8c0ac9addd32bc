import { streamOf } from '../support/async'

/** What a decoder yields for some chunks, then its error if it fails. */
export async function read(decoder, ...chunks) {
  const items = []
  try {
    for await (const item of decoder(new Response(streamOf(...chunks)))) items.push(item)
  } catch (error) {
    items.push({ kind: error.kind, cause: String(error.cause), data: error.data })
  }
  return items
}

/** The bytes of a text, cut at each of `places`. Two alike give an empty chunk. */
export function split(text, places) {
  const bytes = Buffer.from(text)
  const cuts = [0, ...places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b)]
  return cuts.map((start, index) => bytes.subarray(start, cuts[index + 1]))
}

export const byteByByte = (text) => [...Buffer.from(text)].map((byte) => [byte])

// Expo's fetch gives streams, but its global `Response` is whatwg-fetch's. That class writes a
// stream as "[object ReadableStream]", and reads bytes as Latin-1.

import { markToPassOn } from '../errors/pass-on.js'
import { defineMembers } from './members.js'
import { buildResponse } from './rebuild.js'

/** Builds a response with no body, and gives it the stream. Its `json` and `formData` call `text`. */
export const buildWithStream = (original: Response, body: ReadableStream<Uint8Array>): Response => {
  const response = buildResponse(original, null)

  const bytes = async (): Promise<Uint8Array<ArrayBuffer>> => {
    const reader = response.body!.getReader()
    const chunks: [chunk: Uint8Array, offset: number][] = []
    let size = 0
    members.bodyUsed = true
    for (let chunk; (chunk = (await reader.read()).value);) {
      chunks.push([chunk, size])
      size += chunk.length
    }

    const whole = new Uint8Array(size)
    for (const [chunk, offset] of chunks) whole.set(chunk, offset)
    return whole
  }

  const members = defineMembers(response, {
    body,
    bodyUsed: false,
    bytes,
    arrayBuffer: async () => (await bytes()).buffer,
    text: async () => new TextDecoder().decode(await bytes()),
    async blob() {
      const whole = await bytes()
      // React Native's `Blob` refuses any bytes, even an empty array of them.
      const parts = whole.length ? [whole] : []
      try {
        return new Blob(parts, { type: response.headers.get('content-type') ?? '' })
      } catch {
        throw markToPassOn(TypeError('a Blob cannot be made from bytes here'))
      }
    },
    clone() {
      const [kept, copy] = response.body!.tee()
      members.body = kept
      return buildWithStream(response, copy)
    },
  })
  return response
}

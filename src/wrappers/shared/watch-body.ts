import { disguise } from './disguise.js'
import { discard } from '../../http/discard.js'

export type Reader = ReadableStreamDefaultReader<Uint8Array>
type Read = () => ReturnType<Reader['read']>

/**
 * Takes hold of a response's body, if the runtime has streams. Browsers give a 204 an empty one,
 * but refuse to build a 204 around it.
 */
export const readerOf = (response: Response): Reader | undefined =>
  !/20[45]|304/.test(response.status as never) ? response.body?.getReader?.() : undefined

/**
 * Gives the same response, with each read of its body made through `guard`. When the guard
 * rejects, the body fails with that reason and the connection closes.
 */
export const watchBody = (
  response: Response,
  reader: Reader | undefined,
  guard: (read: Read) => ReturnType<Read>,
): Response => {
  let failure: unknown
  if (!reader) return response
  return disguise(
    new Response(
      new ReadableStream<Uint8Array>(
        {
          pull: (controller) =>
            guard(() => reader.read()).then(
              ({ value }) => (value ? controller.enqueue(value) : controller.close()),
              (error) => {
                discard(reader)
                throw (failure = error)
              },
            ),
          cancel() {
            discard(reader)
          },
        },
        // Reading a little ahead lets a small body end, though nobody reads it.
        { highWaterMark: 8 },
      ),
      { headers: response.headers, status: Math.min(response.status, 599) },
    ),
    response,
    // Browsers report any error of a stream as "Failed to fetch".
    (error) => {
      throw failure ?? error
    },
  )
}

import { discard, readerOf, type Body, type Reader } from '../../http/chunks.js'
import type { Guard } from './guard.js'

/** Runs around each read of a chunk. What it throws fails the body. */
export type Watch = (read: Reader['read']) => ReturnType<Reader['read']>

/** A body that is taken hold of at its first read, and not before. */
export interface Source extends Reader {
  isByteStream: boolean
}

const isByteStream = (body: unknown): boolean => {
  try {
    ;(body as ReadableStream).getReader({ mode: 'byob' }).releaseLock()
    return true
  } catch {
    return false
  }
}

/** `bodyOf` is asked late, as each clone gives a response a new body. */
export const sourceOf = (bodyOf: () => Body, onTake: () => void, onCancel: () => void): Source => {
  let reader: Reader | undefined
  return {
    isByteStream: isByteStream(bodyOf()),
    read() {
      if (!reader) onTake()
      return (reader ??= readerOf(bodyOf())).read()
    },
    async cancel() {
      onTake()
      discard(reader ?? bodyOf())
      onCancel()
    },
  }
}

/** The same chunks, each read under the guard, and only when somebody waits for it. */
export const guardedStream = (
  source: Source,
  guard: Guard,
  watch: Watch = (read) => read(),
): ReadableStream<Uint8Array> => {
  let isCancelled = false
  return new ReadableStream<Uint8Array>(
    {
      type: (source.isByteStream ? 'bytes' : undefined) as never,
      async pull(controller) {
        try {
          let value: Uint8Array | undefined
          // A byte stream refuses an empty chunk, which workerd's bodies may hold.
          do ({ value } = await guard.wait(() => watch(source.read)))
          while (value?.length === 0)
          if (isCancelled) return
          if (value) return controller.enqueue(value)
          guard.end()
          controller.close()
          ;(controller as unknown as Partial<ReadableByteStreamController>).byobRequest?.respond(0)
        } catch (error) {
          if (isCancelled) return
          // Browsers report any error of a stream as "Failed to fetch", so the guard keeps it.
          guard.stop(() => error)
          discard(source)
          throw error
        }
      },
      cancel() {
        isCancelled = true
        discard(source)
      },
    },
    { highWaterMark: 0 },
  )
}

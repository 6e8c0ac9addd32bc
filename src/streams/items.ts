import type { FetcherErrorKind } from '../error.js'
import { createError, failure } from '../http/errors/failure.js'
import { checkAmount } from '../http/errors/refusal.js'
import { discard, readerOf } from '../http/response/chunks.js'
import { isStream } from '../http/values/inspect.js'
import { reasonOf, untilAborted } from '../http/waiting/abort.js'

/** The options of `sse` and `ndjson`. */
export interface StreamOptions {
  /** The most characters in one item. A longer one is a `'size'` error. Default: 16 Mi. */
  maxLength?: number | undefined
}

/** A `responseType` that gives a body's items one by one. It also reads any `Response` directly. */
export type StreamDecoder<TItem> = (
  response: Response,
  init?: RequestInit,
) => AsyncIterableIterator<TItem>

/** The limit that the options ask for, refused if it makes no sense. */
export const maxLengthOf = ({ maxLength = 16_777_216 }: StreamOptions = {}): number => {
  checkAmount('maxLength', maxLength)
  return maxLength
}

/** Takes a body's text in pieces. The last may be empty. */
export type Parser = (text: string, isLast: boolean) => void

/** Where a parser puts its items, and how it fails. */
export interface Output<TItem> {
  emit(item: TItem): void
  refuse(kind: FetcherErrorKind, cause: unknown, data?: unknown): never
}

/**
 * Iterates over what a parser emits from a body, which is UTF-8 unless there is a `decoder`. It is no
 * generator, which takes three promises for each item and skips its `finally` when it is left before the first.
 */
export const decodeItems = <TItem>(
  response: Response,
  { method = 'reading', signal = null }: RequestInit | undefined = {},
  createParser: (output: Output<TItem>) => Parser,
  // With no DOM types, `TextDecoder` names only a value.
  decoder?: InstanceType<typeof TextDecoder>,
): AsyncIterableIterator<TItem> => {
  const exchange = { url: response.url, init: { method, signal }, response }
  const reader = isStream(response.body) ? readerOf(response.body!) : undefined
  let items: TItem[] = []
  let index = 0
  /** The body is at its end, and then the loop too. */
  let isDone = false
  let hasEnded = false
  let errors: unknown[] = []
  let reading: Promise<void> | undefined

  const parse = createParser({
    emit: (item) => items.push(item),
    refuse(kind, cause, data) {
      throw createError(kind, exchange, cause, data)
    },
  })

  const read = async (): Promise<void> => {
    items = []
    index = 0
    try {
      // After an abort, Node 20 and 22 never settle the read of a body that has arrived.
      const chunk = reader && (await untilAborted(signal, () => reader.read())).value
      // React Native has no streams: there, the items come when the body is complete.
      const text = reader
        ? (decoder ??= new TextDecoder()).decode(chunk, { stream: !!chunk })
        : await response.text()
      if (!isDone) {
        isDone = !chunk
        parse(text, isDone)
      }
    } catch (cause) {
      // The items ahead of a failure come first, so that it is the same however bytes are split.
      errors = [failure('network', exchange, cause)]
      isDone = true
      discard(reader)
    }
    reading = undefined
  }

  const close = (): void => {
    index = items.length
    isDone = hasEnded = true
    errors = []
    discard(reader)
  }

  const next = async (): Promise<IteratorResult<TItem>> => {
    while (index === items.length && !isDone) await (reading ??= read())
    // One chunk may hold hundreds of items, and after an abort none of them is wanted.
    if (signal?.aborted && !hasEnded) return fail(reasonOf(signal))
    if (index < items.length) return { done: false, value: items[index++]! }
    if (errors.length) return fail(errors[0])
    hasEnded = true
    return { done: true, value: undefined }
  }

  const fail = async (error: unknown): Promise<never> => {
    close()
    throw error
  }

  const iterator: AsyncIterableIterator<TItem> = {
    next,
    return: () => (close(), next()),
    throw: fail,
    [Symbol.asyncIterator]: () => iterator,
  }
  return iterator
}

import type { FetcherErrorKind } from '../error.js'
import { discard, readerOf } from '../http/chunks.js'
import { failure } from '../http/failure.js'
import { isStream } from '../http/inspect.js'
import { checkAmount } from '../http/options.js'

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

/** Takes the body's text in pieces; the last one has `isLast`. */
type Parser = (text: string, isLast: boolean) => void
type Refuse = (kind: FetcherErrorKind, cause: unknown, data?: unknown) => never

/**
 * Iterates over what a parser emits. It is no generator, which takes three promises for each item
 * and skips its `finally` when it is left before the first.
 */
export const decodeItems =
  <TItem>(
    makeParser: (emit: (item: TItem) => void, refuse: Refuse, response: Response) => Parser,
  ): StreamDecoder<TItem> =>
  (response, init = { method: 'reading' }) => {
    const reader = isStream(response.body) ? readerOf(response.body!) : undefined
    const decoder = reader && new TextDecoder()
    let items: TItem[] = []
    let index = 0
    let isDone = false
    let errors: unknown[] = []
    let reading: Promise<void> | undefined

    const parse = makeParser(
      (item) => items.push(item),
      (kind, cause, data) => {
        throw failure(kind, { url: response.url, init, response }, cause, data)
      },
      response,
    )

    const read = async (): Promise<void> => {
      items = []
      index = 0
      try {
        // React Native has no streams: there, the items come when the body is complete.
        const { value } = (await reader?.read()) ?? {}
        const text = decoder?.decode(value, { stream: !!value }) ?? (await response.text())
        if (!isDone) parse(text, (isDone = !value))
      } catch (cause) {
        // The items ahead of a failure come first, so that it is the same however bytes are split.
        errors = [failure('network', { url: response.url, init, response }, cause)]
        isDone = true
        discard(reader)
      }
      reading = undefined
    }

    const next = async (): Promise<IteratorResult<TItem>> => {
      while (index === items.length && !isDone) await (reading ??= read())
      if (index < items.length) return { done: false, value: items[index++]! }
      if (errors.length) throw errors.pop()
      return { done: true, value: undefined }
    }

    const iterator: AsyncIterableIterator<TItem> = {
      next,
      return() {
        index = items.length
        isDone = true
        errors = []
        discard(reader)
        return next()
      },
      [Symbol.asyncIterator]: () => iterator,
    }
    return iterator
  }

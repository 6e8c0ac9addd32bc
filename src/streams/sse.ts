import { essenceOf } from '../http/media-type.js'
import { eventStream, parseEvents, startOf, type ServerSentEvent } from './events.js'
import { decodeItems, maxLengthOf, type StreamDecoder, type StreamOptions } from './items.js'

/** How much of a body with no events is kept, to show what it was. */
const maxQuoted = 10_000

/** A server that answers with something else must not pass for a stream with nothing to say. */
const isOtherAnswer = (response: Response, text: string): boolean => {
  const type = essenceOf(response.headers.get('content-type'))
  if (response.status === 204 || type === eventStream) return false
  return !!type || (!!text.trim() && !/^(data|event|id|retry|):/m.test(text))
}

/**
 * A `responseType` for server-sent events, parsed by the WHATWG rules. Leaving the loop closes the
 * connection. It does not reconnect. For that, use `eventSource`.
 *
 * @example
 * const watch = createFetcher({ base, responseType: sse() })
 * for await (const { event, data } of await watch()) console.log(event, data)
 */
export const sse = /* @__NO_SIDE_EFFECTS__ */ (
  options?: StreamOptions,
): StreamDecoder<ServerSentEvent> => {
  const maxLength = maxLengthOf(options)
  return (response, init) => {
    const position = startOf(init)
    return decodeItems(response, init, (output) => {
      let hasEvent = false
      let start = ''
      const emit = (event: ServerSentEvent): void => {
        hasEvent = true
        output.emit(event)
      }
      return parseEvents(position, maxLength, { ...output, emit }, (text, isLast) => {
        if (hasEvent) return
        if (start.length < maxQuoted) start += text
        if (!isLast || !isOtherAnswer(response, start)) return
        const type = response.headers.get('content-type') ?? 'the body'
        output.refuse('parse', `${type} is not an event stream`, start)
      })
    })
  }
}

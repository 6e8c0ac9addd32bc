import { decodeItems, maxLengthOf, type StreamDecoder, type StreamOptions } from './items.js'
import { splitLines } from './lines.js'

/** One event of a `text/event-stream`. */
export interface ServerSentEvent {
  /** The event's type: `'message'` unless the server names one. */
  event: string
  /** Its `data` lines, joined by line feeds. */
  data: string
  /** The last id that the stream has given, or `''`. */
  id: string
}

/**
 * A `responseType` for server-sent events, parsed by the WHATWG rules. Leaving the loop closes the
 * connection. It never reconnects.
 *
 * @example
 * const watch = createFetcher({ base, responseType: sse() })
 * for await (const { event, data } of await watch()) console.log(event, data)
 */
export const sse = (options?: StreamOptions): StreamDecoder<ServerSentEvent> => {
  const maxLength = maxLengthOf(options)
  return decodeItems((emit, refuse, response) => {
    let event = ''
    let data: string | undefined
    let id = ''
    let hasEmitted = false

    const checkLength = (length: number): void => {
      if (length > maxLength) refuse('size', `an event is over ${maxLength} characters`)
    }
    const onLine = (line: string): void => {
      if (!line) {
        if (data !== undefined) {
          emit({ event: event || 'message', data, id })
          hasEmitted = true
        }
        event = ''
        data = undefined
        return
      }
      const colon = line.indexOf(':')
      const field = colon < 0 ? line : line.slice(0, colon)
      const value = colon < 0 ? '' : line.slice(colon + (line[colon + 1] === ' ' ? 2 : 1))
      if (field === 'data') {
        data = data === undefined ? value : `${data}\n${value}`
        checkLength(data.length)
      } else if (field === 'event') event = value
      else if (field === 'id' && !value.includes('\0')) id = value
    }
    // A field's name does not count towards the limit.
    const feed = splitLines(onLine, (length) => checkLength(length - 'event: '.length))

    return (text, isLast) => {
      feed(text)
      // A server that answers in one piece must not pass for a stream with nothing to say.
      const type = isLast && !hasEmitted && response.headers.get('content-type')
      if (type && /json|html/.test(type)) refuse('parse', `${type} is not an event stream`)
    }
  })
}

import { mergeHeaders } from '../http/request/headers.js'
import type { Output, Parser } from './items.js'
import { splitLines } from './lines.js'
import { gatherPieces } from './pieces.js'

/** One event of a `text/event-stream`. */
export interface ServerSentEvent {
  /** The event's type: `'message'` unless the server names one. */
  event: string
  /** Its `data` lines, joined by line feeds. */
  data: string
  /** The last id that the stream has given, else the request's `last-event-id`, else `''`. */
  id: string
}

/** What outlasts a connection. Reading a body keeps it up to date. */
export interface Position {
  /** The id of the last complete event. */
  id: string
  /** What `retry:` last said, in milliseconds. */
  retry?: number
}

export const eventStream = 'text/event-stream'

export const startOf = (init?: RequestInit): Position => ({
  id: String(mergeHeaders(init?.headers)['last-event-id'] ?? ''),
})

/** Gives a function that takes each line, by the WHATWG rules. */
const parseLines = (
  position: Position,
  emit: (event: ServerSentEvent) => void,
  checkLength: (length: number) => void,
): ((line: string) => void) => {
  let event = ''
  const dataLines = gatherPieces('\n')
  let { id } = position

  return (line) => {
    if (!line) {
      position.id = id
      const data = dataLines.take()
      if (data !== undefined) emit({ event: event || 'message', data, id })
      event = ''
      return
    }
    const colon = line.indexOf(':')
    const field = colon < 0 ? line : line.slice(0, colon)
    const value = colon < 0 ? '' : line.slice(colon + (line[colon + 1] === ' ' ? 2 : 1))
    if (field === 'data') checkLength(dataLines.add(value))
    else if (field === 'event') event = value
    else if (field === 'id' && !value.includes('\0')) id = value
    else if (field === 'retry' && /^\d+$/.test(value)) position.retry = Number(value)
  }
}

/** Makes a parser of events. `onText` sees the body's text, after the events that it completes. */
export const parseEvents = (
  position: Position,
  maxLength: number,
  { emit, refuse }: Output<ServerSentEvent>,
  onText?: (text: string, isLast: boolean) => void,
): Parser => {
  const checkLength = (length: number): void => {
    if (length > maxLength) refuse('size', `an event is over ${maxLength} characters`)
  }
  // A field's name does not count towards the limit.
  const feed = splitLines(parseLines(position, emit, checkLength), (length) =>
    checkLength(length - 'event: '.length),
  )
  return (text, isLast) => {
    feed(text)
    onText?.(text, isLast)
  }
}

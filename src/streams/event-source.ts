import type { FetcherError } from '../error.js'
import type { CallContext } from '../fetcher/types.js'
import { createError } from '../http/errors/failure.js'
import { isToPassOn } from '../http/errors/pass-on.js'
import { checkAmount } from '../http/errors/refusal.js'
import { essenceOf } from '../http/media-type.js'
import { discard } from '../http/response/chunks.js'
import { link } from '../http/waiting/own-signals.js'
import { sleep } from '../http/waiting/sleep.js'
import { eventStream, parseEvents, startOf, type ServerSentEvent } from './events.js'
import { decodeItems, maxLengthOf, type StreamOptions } from './items.js'
import { onLeave } from './leaving.js'

/** The options of {@link eventSource}. */
export interface EventSourceOptions extends StreamOptions {
  /** The milliseconds before a reconnection, until the server's `retry:` says. Default: 3000. */
  delay?: number | undefined
  /** The most reconnections in a row that bring no event. Default: no limit. */
  retries?: number | undefined
}

/** A `responseType` that gives events, and reconnects. */
export type EventSourceReader = (
  response: Response,
  init: RequestInit,
  context: CallContext,
) => AsyncIterableIterator<ServerSentEvent>

const isTransient = (error: unknown): boolean =>
  !isToPassOn(error) && ['network', 'timeout'].includes((error as FetcherError)?.kind)

/** A header holds bytes, so the UTF-8 of an id goes as a character for each. */
const toHeader = (id: string): string => unescape(encodeURIComponent(id))

/**
 * A `responseType` for a feed of server-sent events. Like `EventSource`, it reconnects when the body
 * ends or fails, and sends the last event's id. It repeats the request, whatever its method.
 *
 * @example
 * const watch = createFetcher({ base, responseType: eventSource() })
 * for await (const { event, data } of await watch()) console.log(event, data)
 */
export const eventSource = /* @__NO_SIDE_EFFECTS__ */ (
  options: EventSourceOptions = {},
): EventSourceReader => {
  const { delay = 3000, retries = Infinity } = options
  const maxLength = maxLengthOf(options)
  checkAmount('delay', delay)
  checkAmount('retries', retries)

  return (first, init, { url, send }) => {
    const position = startOf(init)
    const firstId = position.id
    /** Aborted by the caller's signal, and by leaving the loop. */
    const controller = new AbortController()
    const { signal } = controller
    let events: AsyncIterableIterator<ServerSentEvent> | undefined
    let hasLeft = false

    const reconnect = async (): Promise<Response> => {
      await sleep(position.retry ?? delay, signal)
      const { id } = position
      const headers = id === firstId ? {} : { 'last-event-id': toHeader(id) || undefined }
      return (await send(url, { signal, headers, responseType: (response) => response })).data
    }

    async function* follow(): AsyncGenerator<ServerSentEvent> {
      const unlink = link(controller, init.signal)
      try {
        for (let fruitless = 0; !hasLeft; fruitless++) {
          try {
            const response = events ? await reconnect() : first
            if (response.status === 204) return
            const type = response.headers.get('content-type')
            if (essenceOf(type) !== eventStream) {
              discard(response.body)
              throw createError('parse', { url, init, response }, `${type} is not an event stream`)
            }
            events = decodeItems(response, init, (output) =>
              parseEvents(position, maxLength, output),
            )
            for await (const event of events) {
              fruitless = 0
              yield event
            }
            if (fruitless >= retries) return
          } catch (error) {
            if (hasLeft) return
            if (signal.aborted || !isTransient(error) || fruitless >= retries) throw error
          }
        }
      } finally {
        unlink()
      }
    }

    return onLeave(follow(), () => {
      hasLeft = true
      void events?.return?.()
      discard(first.body)
      controller.abort()
    })
  }
}

import type { ResponseReader } from '../fetcher/types.js'
import type { Rule } from './encoder.js'

/** Many servers call an empty body HTML. */
const orNothing =
  (reader: ResponseReader): ResponseReader =>
  async (...args) => {
    const value = await reader(...args)
    return value === '' ? undefined : value
  }

/** Reads the response as that type, unless the call names its own. With `mayBeEmpty`, no text is `undefined`. */
export const read =
  (responseType: 'json' | 'text' | 'blob' | ResponseReader, mayBeEmpty?: boolean): Rule =>
  (init) => {
    init.responseType ??= (
      mayBeEmpty ? orNothing(responseType as ResponseReader) : responseType
    ) as ResponseReader<never>
  }

/** Asks for the JSON of an operation that offers other types too, unless the call wants one. */
export const accept =
  (type: string, responseType?: ResponseReader): Rule =>
  (init) => {
    if (init.responseType && init.responseType !== 'json') return
    init.headers.accept ??= type
    init.responseType ??= responseType as ResponseReader<never> | undefined
  }

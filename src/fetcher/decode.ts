import { failure, type Thrown } from '../http/failure.js'
import type { Exchange } from '../http/types.js'
import type { CallContext, ResponseReader } from './types.js'

/** Runtimes report a cut connection as a `TypeError`. Only their wording tells it from a bug. */
const isCutConnection = (error: Thrown): boolean =>
  /^TypeError: (terminated|failed to fetch|load failed|network|error (in|reading))/i.test(
    String(error),
  )

/** Reads a body with a response type of the user's own. */
export const decodeWith = async (
  read: ResponseReader,
  exchange: Exchange,
  context: CallContext,
): Promise<unknown> => {
  try {
    return await read(exchange.response!, exchange.init, context)
  } catch (cause) {
    throw failure(isCutConnection(cause as Thrown) ? 'network' : 'parse', exchange, cause)
  }
}

import { discard, type Body } from '../../http/chunks.js'
import { hasChunks, withClones, withStream } from '../../http/rebuild.js'
import { whenCollected } from './collected.js'
import { followBody } from './follow-body.js'
import { guardReads } from './guard-reads.js'
import type { Guard } from './guard.js'
import { guardedStream, sourceOf, type Source, type Watch } from './guarded-stream.js'
import { lookAhead } from './look-ahead.js'

const discarding = (source: Source) => (): void => discard(source)

/** Like `followBody`, but each chunk passes `watch`, however it is read. That takes a new response. */
export const followChunks = (response: Response, guard: Guard, watch?: Watch): Response => {
  if (!hasChunks(response)) return followBody(response, guard)
  const bodyOf = (): Body => response.body!
  const source = sourceOf(bodyOf, lookAhead(response, bodyOf, guard), () => guard.end())
  const stream = guardedStream(source, guard, watch)
  guard.onStop(discarding(source))
  whenCollected(stream, guard, discarding(source))
  return withClones(withStream(response, stream), (copy) => guardReads(copy, guard))
}

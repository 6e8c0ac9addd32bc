// Wherever an abort lands, a slow reader gets the whole data or the abort's reason, and never hangs.
import { setImmediate as nextTurn } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { applyDefaults, createFetcher, eventSource, ndjson, sse } from '../../src'
import { rejection, sleep } from '../support/async'
import { drip, useServer } from '../support/server'
import { invisible } from '../support/wrappers'

const server = useServer()
const counting = ['withProgress', 'withSizeLimit', 'withTimeout, idle']

const itemsOf = (responseType) => (signal) =>
  createFetcher({ base: server.base, responseType }).with({ signal })()
const under = (name, open) => async (signal) =>
  open(await invisible[name](fetch)(server.base, { signal }))
async function* wholeText(response) {
  yield await response.text()
}

const event = (id) => `data: ${id}\n\n`
const line = (id) => `${id}\n`
const readers = [
  ['sse', event, itemsOf(sse()), ({ data }) => event(data)],
  ['eventSource', event, itemsOf(eventSource({ retries: 0 })), ({ data }) => event(data)],
  ['ndjson', line, itemsOf(ndjson()), line],
  ...counting.flatMap((name) => [
    [`the body under ${name}`, line, under(name, ({ body }) => body), Buffer.from],
    [`text() under ${name}`, line, under(name, wholeText), String],
  ]),
]

/** The server's answer: how many items each piece has, and how the pieces are sent. */
const answers = fc.record({
  counts: fc.array(fc.integer({ min: 1, max: 2 }), { minLength: 1, maxLength: 3 }),
  pause: fc.constantFrom(0, 3),
  isCompressed: fc.boolean(),
})

/** The reader pauses ahead of each read. An abort comes in that pause, or once the read has begun. */
const moments = {
  'in the pause': (abort) => abort(),
  'as the read begins': (abort) => void Promise.resolve().then(abort),
  'a turn into the read': (abort) => void nextTurn().then(abort),
}

async function readSlowly(open, toText, position, schedule) {
  const controller = new AbortController()
  const iterator = (await open(controller.signal))[Symbol.asyncIterator]()
  let text = ''
  for (let index = 0; ; index++) {
    await sleep(2)
    if (index === position) schedule(() => controller.abort('stop'))
    const { done, value } = await iterator.next()
    if (done) return text
    text += toText(value)
  }
}

test.each(readers)('%s', async (name, write, open, toText) => {
  for (const { counts, pause, isCompressed } of fc.sample(answers, { seed: 2, numRuns: 5 })) {
    let total = 0
    const pieces = counts.map((count) =>
      Array.from({ length: count }, () => write(++total)).join(''),
    )
    const headers = {
      'content-type': 'text/event-stream',
      'content-encoding': isCompressed ? 'gzip' : 'identity',
    }
    const sent = isCompressed ? pieces.map((piece) => gzipSync(piece)) : pieces
    server.answer(drip(sent, pause, 200, headers))

    const outcomes = new Set()
    // The last position lies past the end, where no abort comes.
    for (let position = 0; position <= total + 1; position++) {
      for (const schedule of Object.values(moments)) {
        const outcome = readSlowly(open, toText, position, schedule).catch((reason) => reason)
        outcomes.add(await Promise.race([outcome, sleep(5000, 'a hang', { ref: false })]))
      }
    }
    expect(outcomes).toEqual(new Set(['stop', pieces.join('')]))
  }
})

test.each(counting)(
  'under %s, text() rejects after the abort of a signal further in',
  async (name) => {
    server.answer(drip(['text'], 3))
    const controller = new AbortController()
    const send = invisible[name](applyDefaults(fetch, { signal: controller.signal }))
    const response = await send(server.base)
    await server.last.closed
    await sleep(20)
    controller.abort('stop')
    expect(await rejection(response.text())).toBe('stop')
  },
)

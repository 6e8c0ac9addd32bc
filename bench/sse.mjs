import assert from 'node:assert'
import { createParser } from 'eventsource-parser'
import { EventSourceParserStream } from 'eventsource-parser/stream'
import { sse } from '../dist/esm/index.js'
import { interleave, milliseconds, report } from './support/measure.mjs'

const readers = {
  'eventsource-parser, stream': async (body, onEvent) => {
    const text = body.pipeThrough(new TextDecoderStream())
    for await (const event of text.pipeThrough(new EventSourceParserStream())) onEvent(event)
  },
  'eventsource-parser, callback': async (body, onEvent) => {
    const parser = createParser({ onEvent })
    const decoder = new TextDecoder()
    for await (const chunk of body) parser.feed(decoder.decode(chunk, { stream: true }))
  },
  thunkfetch: async (body, onEvent) => {
    for await (const event of sse()(new Response(body))) onEvent(event)
  },
}

for (const [dataLength, chunkBytes, count] of [
  [100, 128, 20_000],
  [100, 16_384, 50_000],
  [4000, 16_384, 5000],
]) {
  const data = JSON.stringify({ text: 'é'.padEnd(dataLength - 11, 'a') })
  const bytes = Buffer.from(`event: delta\nid: 7\ndata: ${data}\n\n`.repeat(count))
  const results = await interleave(readers, 21, async (read) => {
    let offset = 0
    let characters = 0
    const body = new ReadableStream({
      pull: (controller) =>
        offset < bytes.length
          ? controller.enqueue(bytes.subarray(offset, (offset += chunkBytes)))
          : controller.close(),
    })
    const time = await milliseconds(() => read(body, (event) => (characters += event.data.length)))
    assert.equal(characters, count * data.length)
    return bytes.length / 1000 / time
  })
  report(`SSE, ${dataLength}-character events in chunks of ${chunkBytes} B`, 'MB/s', results)
}

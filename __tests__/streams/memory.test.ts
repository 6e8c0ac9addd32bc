// An endless item must meet its limit before it fills a small heap.
import { ndjson, sse } from '../../src'
import { runModule } from '../support/process'
import { byteByByte, read } from './read'

test.each([
  ['short data lines', 'sse()', "'data:\\n'.repeat(10_000)"],
  [
    'data lines beside long comments',
    'sse({ maxLength: 100_000 })',
    "`data: ${'a'.repeat(19)}\\n:${'b'.repeat(60_000)}\\n`",
  ],
])('an endless event of %s is a size error', async (name, reader, text) => {
  const program = `import { sse } from 'thunkfetch'
    const chunk = Buffer.from(${text})
    const body = new ReadableStream({ pull: (controller) => controller.enqueue(chunk) })
    await ${reader}(new Response(body)).next().catch(({ kind }) => console.log(kind))`
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=128' }
  expect(await runModule(program, { env })).toBe('size\n')
})

test('an item of many pieces comes whole', async () => {
  const lines = Array.from({ length: 1000 }, (_, index) => (index % 7 ? `${index}` : ''))
  const events = await read(sse(), `${lines.map((line) => `data:${line}\n`).join('')}\n`.repeat(2))
  expect(events.map(({ data }) => data)).toEqual(Array(2).fill(lines.join('\n')))
  expect(await read(ndjson(), ...byteByByte(JSON.stringify(lines)))).toEqual([lines])
})

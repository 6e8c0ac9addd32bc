// Chromium's own EventSource and ours read one feed, which is cut, ended and stalled at seeded places.
import fc from 'fast-check'
import { sleep } from '../support/async'
import { usePage } from './page'

const tab = usePage()
const { server } = tab

const line = fc.constantFrom(
  ...[
    'data: é\n',
    'data\n',
    'data: a\r\n',
    'event: tick\n',
    ': ping\n',
    'retry: 5\n',
    'retry: x\n',
  ],
  ...['id: 1\n', 'id: é日\n', 'id: 3\n', 'id\n', '\n', '\n', '\n', '\n', '\r\n'],
)
const connection = fc.record({
  lines: fc.array(line, { minLength: 6, maxLength: 20 }),
  lostBytes: fc.nat(8),
  pauseAt: fc.nat(40),
  ending: fc.constantFrom('end', 'cut', 'stall'),
})

test.each([1, 2, 3])('both see the same events and send the same ids (seed %i)', async (seed) => {
  const script = fc.sample(connection, { seed, numRuns: 15 })
  const sentIds = { '/native': [], '/ours': [] }
  server.answer(async ({ url, headers }, response) => {
    const step = script[sentIds[url].push(headers['last-event-id']) - 1]
    if (!step) return response.writeHead(204).end()
    const whole = Buffer.from(`retry: 1\n${step.lines.join('')}`)
    const bytes = whole.subarray(0, whole.length - step.lostBytes)
    response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' })
    response.write(bytes.subarray(0, step.pauseAt))
    await sleep(step.ending === 'stall' ? 150 : 5)
    response.write(bytes.subarray(step.pauseAt))
    // What a cut leaves unread in the browser's queue is lost, to either reader.
    await sleep(step.ending === 'end' ? 0 : 150)
    return step.ending === 'end' ? response.end() : response.destroy()
  })

  const [native, ours] = await tab.run(async () => {
    const [native, ours] = [[], []]
    const source = new EventSource('/native')
    for (const type of ['message', 'tick']) {
      source.addEventListener(type, ({ data, lastEventId: id }) =>
        native.push({ event: type, data, id }),
      )
    }
    const closed = new Promise((resolve) => {
      source.onerror = () => source.readyState === EventSource.CLOSED && resolve()
    })
    const responseType = thunkfetch.eventSource()
    for await (const event of await thunkfetch.createFetcher({ base: '/ours', responseType })())
      ours.push(event)
    await closed
    return [native, ours]
  })
  expect(native.length).toBeGreaterThan(10)
  expect(ours).toEqual(native)
  expect(sentIds['/ours']).toEqual(sentIds['/native'])
})

// Upload progress, download progress and live events in a page.
// Run it with: node examples/progress/serve.mjs
import { EventEmitter } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'

const activity = new EventEmitter()
const file = (path, type) => (request, response) =>
  response.setHeader('content-type', type).end(readFileSync(new URL(path, import.meta.url)))

// Loopback is too fast for a bar to be seen moving, so transfers pause.
const routes = {
  '/': file('index.html', 'text/html'),
  '/page.js': file('page.js', 'text/javascript'),
  '/thunkfetch.min.js': file('../../dist/thunkfetch.min.js', 'text/javascript'),
  async '/upload'(request, response) {
    let bytes = 0
    for await (const chunk of request) await sleep(2, (bytes += chunk.length))
    response.end(JSON.stringify({ bytes }))
    activity.emit('transfer', 'upload', bytes)
  },
  async '/download'(request, response) {
    response.setHeader('content-type', 'application/octet-stream').setHeader('content-length', 2e6)
    for (let piece = 0; piece < 20; piece++) await sleep(40, response.write(Buffer.alloc(1e5)))
    response.end()
    activity.emit('transfer', 'download', 2e6)
  },
  '/events'(request, response) {
    const send = (event, bytes) => response.write(`event: ${event}\ndata: ${bytes} bytes\n\n`)
    response.setHeader('content-type', 'text/event-stream').write('data: connected\n\n')
    activity.on('transfer', send)
    response.on('close', () => activity.off('transfer', send))
  },
}

const server = createServer(async (request, response) => {
  try {
    if (request.url in routes) await routes[request.url](request, response)
    else response.writeHead(404).end()
  } catch {
    // The page was closed in the middle of a transfer.
    response.destroy()
  }
})
server.listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}`))

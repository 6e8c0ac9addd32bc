import { once } from 'node:events'
import { createServer } from 'node:http'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { sleep } from './async'
import { runClockUntil } from './clock'

/**
 * A loopback server that records what arrives. `handle(request, response)` gets each request once
 * its body is in, as `{ method, url, headers, bytes, body, closed }`.
 */
export async function startServer(handle) {
  const sockets = new Set()
  const server = createServer(async (incoming, response) => {
    const closed = new Promise((resolve) => response.on('close', resolve))
    const bytes = await buffer(incoming).catch(() => null)
    if (!bytes) return
    const { method, url, headers } = incoming
    handle({ method, url, headers, bytes, body: bytes.toString(), closed }, response)
  })
  server.on('connection', (socket) => {
    sockets.add(socket)
    socket.on('close', () => sockets.delete(socket))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    base: `http://127.0.0.1:${server.address().port}`,
    sockets,
    close() {
      server.closeAllConnections()
      return new Promise((resolve) => server.close(resolve))
    },
  }
}

/** Handlers for `startServer`, and for `answer` below. */
export const reply =
  (status, body = '', headers = {}) =>
  (request, response) =>
    response.writeHead(status, headers).end(body)
export const json = (value, status = 200, headers = {}) =>
  reply(status, JSON.stringify(value), { 'content-type': 'application/json', ...headers })
export const hang = ({ closed }) => void runClockUntil(closed)
export const reset = (request, response) => response.destroy()
export const stall =
  (start = '{"a":', status = 200) =>
  (request, response) =>
    response.writeHead(status).write(start, () => hang(request))
export const cut =
  (start = '{"a":', status = 200) =>
  (request, response) =>
    response.writeHead(status).write(start, () => sleep(20).then(() => response.destroy()))

/** A server for each test of a file. `answer` sets its handlers in turn; the last one stays. */
export function useServer() {
  let running, handlers
  const server = {
    base: '',
    requests: [],
    answer: (...next) => void (handlers = next),
    get last() {
      return server.requests.at(-1)
    },
  }
  beforeEach(async () => {
    handlers = [json({ ok: true })]
    server.requests = []
    running = await startServer((request, response) => {
      server.requests.push(request)
      ;(handlers.length > 1 ? handlers.shift() : handlers[0])(request, response)
    })
    server.base = running.base
  })
  afterEach(() => running.close())
  return server
}

/** Sends each piece after a pause, then ends. */
export const drip =
  (pieces, pause, status = 200, headers = {}) =>
  async (request, response) => {
    response.writeHead(status, headers).flushHeaders()
    for (const piece of pieces) {
      await sleep(pause)
      response.write(piece)
    }
    response.end()
  }

/** Sends for as long as the client takes it, up to 1 GB. `sent.bytes` says how far that went. */
export const flood =
  (sent = { bytes: 0 }, piece = Buffer.alloc(65_536)) =>
  (request, response) =>
    Readable.from(
      (function* () {
        for (; sent.bytes < 1e9; sent.bytes += piece.length) yield piece
      })(),
    ).pipe(response)

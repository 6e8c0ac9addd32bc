import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'

export const neverAnswer = () => new Promise<Response>(() => {})

/** Serves a stand-in API on loopback, while the example has work to do. It logs to stderr. */
export async function serve(handle: (request: Request) => Response | Promise<Response>) {
  const server = createServer(async (incoming, outgoing) => {
    const response = await handle(
      new Request(base + incoming.url, {
        method: incoming.method,
        headers: incoming.headers as Record<string, string>,
        body: (await text(incoming)) || null,
      }),
    )
    console.error(`  server: ${incoming.method} ${incoming.url} ${response.status}`)
    outgoing.writeHead(response.status, {
      ...Object.fromEntries(response.headers),
      connection: 'close',
    })
    outgoing.end(await response.text())
  })
  server.on('connection', (socket) => socket.unref())
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return base
}

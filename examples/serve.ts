import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { text } from 'node:stream/consumers'

/** Serves a stand-in API on loopback, for as long as the example has work to do. */
export async function serve(handle: (request: Request) => Response | Promise<Response>) {
  const server = createServer(async (incoming, outgoing) => {
    const response = await handle(
      new Request(base + incoming.url, {
        method: incoming.method,
        headers: incoming.headers as Record<string, string>,
        body: (await text(incoming)) || null,
      }),
    )
    outgoing.writeHead(response.status, {
      ...Object.fromEntries(response.headers),
      connection: 'close',
    })
    outgoing.end(await response.text())
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return base
}

import { EventEmitter, once } from 'node:events'
import { createServer } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'

const bomb = gzipSync(Buffer.alloc(30e6))

const steps = {
  echo: (response, { method, url, headers, body }) =>
    response.end(JSON.stringify({ method, url, headers, body })),
  bytes: (response, { query }) =>
    response.setHeader('content-type', query.get('type')).end(Buffer.from(query.get('hex'), 'hex')),
  cookie: (response) => response.setHeader('set-cookie', 'session=a').end(),
  link: (response, { url, query }) =>
    response.setHeader('link', `<${query.get('to')}>; rel=next`).end(JSON.stringify([url])),
  url: (response, { url }) => response.end(JSON.stringify([url])),
  redirect: (response) => response.writeHead(302, { location: '/moved/201' }).end(),
  bomb: (response) => response.setHeader('content-encoding', 'gzip').end(bomb),
  hang() {},
  reset: (response) => response.destroy(),
  stall: (response) => response.setHeader('content-type', 'text/event-stream').write('data: é\n\n'),
  // Firefox closes a cancelled body's connection when the next byte arrives.
  async heartbeat(response) {
    steps.stall(response)
    while (!response.destroyed) await sleep(50, response.write(':\n'))
  },
  async cut(response) {
    steps.stall(response)
    await sleep(100)
    response.destroy()
  },
  async slow(response) {
    response.setHeader('content-type', 'application/json')
    for (const piece of JSON.stringify('a'.repeat(198)).match(/.{40}/g)) {
      await sleep(50, response.write(piece))
    }
    response.end()
  },
  large: (response) => response.end(Buffer.alloc(30e6)),
  async split(response) {
    response.setHeader('content-type', 'application/x-ndjson')
    for (const byte of Buffer.from('"é"\r\n2')) await sleep(5, response.write(Buffer.of(byte)))
    response.end()
  },
}

/** Starts a server on loopback, and gives its origin. */
export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return `http://127.0.0.1:${server.address().port}`
}

/**
 * Serves `/{name}/{step},{step}…`: the requests under one name get the steps in turn. A step is a
 * status, or a key of `steps` or `more`. `/{name}/closed` waits for those requests to end, and counts them.
 */
export async function startServer(files, more) {
  const known = { ...steps, ...more }
  const closings = new Map()
  const events = new EventEmitter()
  const server = createServer(async (request, response) => {
    const closed = once(response, 'close')
    const body = String(await buffer(request).catch(() => ''))
    const { pathname, searchParams: query } = new URL(request.url, 'http://localhost')
    const [, name, script] = pathname.split('/')
    // A page that must not be stored stays out of the back-forward cache.
    if (script) response.setHeader('cache-control', 'no-store')

    if (pathname === '/report') return events.emit('report', JSON.parse(body), response.end())
    if (!script) {
      const [type, content] = files[pathname] ?? ['text/plain', '']
      return response.setHeader('content-type', type).end(content)
    }
    const earlier = closings.get(name) ?? []
    if (script === 'closed') return response.end(String((await Promise.all(earlier)).length))
    closings.set(name, [...earlier, closed])

    const list = script.split(',')
    const step = list[earlier.length] ?? list.at(-1)
    const { method, url, headers } = request
    if (step in known) known[step](response, { method, url, headers, body, query })
    else response.writeHead(Number(step), { 'content-type': 'application/json' }).end('{"a":"é"}')
  })
  return {
    base: await listen(server),
    report: once(events, 'report').then(([results]) => results),
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}

// An API that fails one request in five. It answers its parent's messages, and ends with it.
import { createServer } from 'node:http'

const [calls, seed] = process.argv.slice(2).map(Number)
const applied = new Uint8Array(calls)
const faults = { none: 0, reset: 0, stall: 0, throttle: 0, expire: 0 }
let sockets = 0
let issued = 0
let oldestValid = 0

// The Park-Miller generator.
let state = seed
const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647

const server = createServer((request, response) => {
  if (request.url === '/token') return response.end(String(++issued))

  const token = Number(request.headers.authorization.slice('Bearer '.length))
  if (token < oldestValid) return response.writeHead(401).end()
  const fault = ['reset', 'stall', 'throttle', 'expire'][Math.floor(random() * 20)] ?? 'none'
  faults[fault]++
  if (fault === 'throttle') return response.writeHead(429, { 'retry-after': '0' }).end()
  if (fault === 'expire') {
    // Now and then for every request in flight, which makes for late 401s.
    if (random() < 0.02) oldestValid = token + 1
    return response.writeHead(401).end()
  }

  // A reset or a stall comes after the work is done, when a second try would do it twice.
  const id = Number(request.url.slice(1))
  if (request.method === 'POST' && !request.headers['idempotency-key']) applied[id]++
  const answer = JSON.stringify({ id, method: request.method })
  if (fault === 'none') return response.end(answer)
  const fail = () => fault === 'reset' && response.destroy()
  if (random() < 0.5) fail()
  else response.write(answer.slice(0, 5), fail)
})

server.on('connection', (socket) => {
  sockets++
  socket.on('close', () => sockets--)
})
server.keepAliveTimeout = 2000
server.listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}`))
process.on('message', () =>
  process.send({ sockets, faults, appliedTwice: applied.filter((count) => count > 1).length }),
)
process.on('disconnect', () => process.exit())

// The loopback API, in a process of its own. It ends with its parent.
import { createServer } from 'node:http'
import { Readable } from 'node:stream'
import { answerTo } from './answers.mjs'

const documents = new Map()
const megabyte = Buffer.alloc(1e6, 'a')

function documentOf(rows) {
  const row = (_, id) => ({ id, name: `Zoë ${id}`, bio: 'x'.repeat(45), tags: ['a', 'b'] })
  if (!documents.has(rows)) {
    documents.set(rows, Buffer.from(JSON.stringify(Array.from({ length: rows }, row))))
  }
  return documents.get(rows)
}

const server = createServer(async (request, response) => {
  const { url, headers } = request
  const [, route, count] = url.split('/')
  response.setHeader('content-type', 'application/json; charset=utf-8')
  if (route === 'rows') response.end(documentOf(Number(count)))
  else if (route === 'download') Readable.from(Array(Number(count)).fill(megabyte)).pipe(response)
  else if (route === 'files')
    response.end(`${await request.reduce((sum, { length }) => sum + length, 0)}`)
  else response.end(answerTo(url, headers['x-key']))
})
// The parent blocks while it measures other processes, and would miss a connection's closing.
server.keepAliveTimeout = 0
server.listen(0, '127.0.0.1', () => process.send(`http://127.0.0.1:${server.address().port}`))
process.on('disconnect', () => process.exit())

// The changelog's ways round a server's wrong or missing label.
import { blockUnder } from '../support/markdown'
import { reply, useServer } from '../support/server'
import { runBlockOn } from './run-block'

const server = useServer()

test('UTF-8 under a wrong label, and UTF-16 under none, can still be read', async () => {
  server.answer(
    reply(200, '"é"', { 'content-type': 'application/json; charset=ISO-8859-1' }),
    reply(200, Buffer.from('\ufeff"ü"', 'utf16le')),
  )
  const more = 'console.log(await readMislabelled(), await readUTF16())'
  expect(await runBlockOn(server.base, blockUnder('CHANGELOG.md', 'Text'), more)).toEqual(['é ü'])
})

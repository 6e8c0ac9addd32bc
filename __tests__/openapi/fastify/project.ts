import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { runManualCommand } from '../manual'
import { startApp } from './app'

/** For the tests of a file: the app, and a client for the document that it emits. */
export function useFastify() {
  const project = {}
  let folder
  beforeAll(async () => {
    // Inside the package, so that it finds `thunkfetch`.
    folder = mkdtempSync(path.join(__dirname, '.scratch-'))
    Object.assign(project, await startApp(), { client: path.join(folder, 'client.ts') })
    writeFileSync(path.join(folder, 'api.json'), JSON.stringify(project.document))
    cpSync(path.join(__dirname, 'client.ts'), project.client)
    await runManualCommand(folder)
  }, 60_000)
  afterAll(async () => {
    rmSync(folder, { recursive: true })
    await project.close()
  })
  return project
}

export function expectEachCallToHold(results, received) {
  expect(results).toEqual({
    listed: [{ id: 1, title: 'Emma', copies: 1 }],
    added: { id: 2, title: 'Emma', copies: 1 },
    refused: 'body/copies must be integer',
    deleted: 'undefined',
    uploaded: { saved: true },
    file: 'PK',
    cover: ['application/pdf', '%PDF'],
    exported: 'title\nEmma\n',
    event: 'a',
    health: 'FINE',
  })
  const given = (parts) => ({ params: {}, query: {}, authorization: 'Bearer t', ...parts })
  const params = { id: 2 }
  expect(received).toEqual({
    'GET /books': given({ query: { tags: ['a', 'b c'], page: 1 }, shelf: 'top' }),
    'POST /books': given({ body: { title: 'Emma', copies: 1 } }),
    'DELETE /books/:id': given({ params }),
    'POST /books/:id/scans': given({
      params,
      body: {
        details: { pages: 3 },
        settings: '{"dpi":300}',
        note: 'a\r\nb',
        scan: { file: true, name: 'é %221%22.png', type: 'image/png', text: 'png' },
      },
    }),
    'GET /books/:id/file': given({ params }),
    'GET /books/:id/cover': given({ params }),
    'GET /export': given(),
    'GET /feed': given(),
    'GET /health': given(),
  })
}

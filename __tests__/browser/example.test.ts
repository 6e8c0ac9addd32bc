import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { usePage } from './page'

const tab = usePage()
let example
beforeAll(() => void (example = spawn(process.execPath, ['examples/progress/serve.mjs'])))
afterAll(() => example.kill())

test('the example page shows upload progress, download progress and live events', async () => {
  const { page } = tab
  await page.goto(String((await once(example.stdout, 'data'))[0]))
  const waitForText = (text) => page.getByText(text).waitFor()
  const waitForPartOf = (section) =>
    page.waitForFunction((section) => {
      const { position } = document.querySelector(`${section} progress`)
      return position > 0 && position < 1
    }, section)

  await waitForText('message: connected')
  const file = { name: 'a.bin', mimeType: 'a/b', buffer: Buffer.alloc(20e6) }
  await Promise.all([waitForPartOf('#upload'), page.setInputFiles('input', file)])
  await waitForText('The server got 20000000 bytes')
  await Promise.all([waitForPartOf('#download'), page.click('button')])
  await waitForText('The page got 2000000 bytes')
  await waitForText('download: 2000000 bytes')

  expect(await page.$$eval('progress', (bars) => bars.map((bar) => bar.position))).toEqual([1, 1])
  expect(await page.locator('li').allTextContents()).toEqual([
    'message: connected',
    'upload: 20000000 bytes',
    'download: 2000000 bytes',
  ])
})

import { root } from '../support/compiler'
import { blockUnder } from '../support/recipes'
import { addBundle, usePage } from './page'

const tab = usePage()

test('a form is uploaded, and its bar fills', async () => {
  const contents = blockUnder('docs/recipes-http.md', 'A form upload with progress')
  await addBundle(tab.page, 'recipe', { stdin: { contents, loader: 'ts', resolveDir: root } })
  const position = await tab.run(async () => {
    const bar = document.createElement('progress')
    await window.recipe.upload('Moon', new File(['png'], 'moon.png'), bar)
    return bar.position
  })
  const form = await new Response(tab.server.last.bytes, tab.server.last).formData()
  expect([position, form.get('title'), form.get('photo').name]).toEqual([1, 'Moon', 'moon.png'])
})

// The recipes that are meant for a page run in ../browser/recipes.test.ts.
import { transformSync } from 'esbuild'
import { recipe } from '../support/markdown'
import { runModule } from '../support/process'
import { useServer } from '../support/server'

const toJavaScript = (code, format) => transformSync(code, { loader: 'ts', format }).code

describe('MSW', () => {
  const server = useServer()

  test('answers in place of the server', async () => {
    const code = recipe('MSW').replace('http://localhost:3000', server.base)
    expect(await runModule(toJavaScript(code, 'esm'))).toBe('Ada\n')
    expect(server.requests).toEqual([])
  })
})

describe('jest-fetch-mock', () => {
  // The recipe is itself a test.
  new Function('require', toJavaScript(recipe('jest-fetch-mock'), 'cjs'))(require)
})

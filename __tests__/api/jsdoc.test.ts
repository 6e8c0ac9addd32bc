import { readPage } from '../support/markdown'

// CI holds the snapshots to the built declarations, and they mark what has no JSDoc.
test.each(['thunkfetch', 'service'])('each export of %s has JSDoc', (name) => {
  const snapshot = readPage(`__tests__/api/${name}.api.md`)
  const exported = [...snapshot.matchAll(/^\/\/ @public(.*)\n(export )?\w+ (\w+)/gm)].filter(
    ([, , keyword, declared]) => keyword || snapshot.includes(`export { ${declared} `),
  )
  expect(exported).not.toEqual([])
  expect(exported.filter(([, mark]) => mark).map(([, , , declared]) => declared)).toEqual([])
})

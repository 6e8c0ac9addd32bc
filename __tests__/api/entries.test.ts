import { readPage } from '../support/markdown'

test.each(['mini', 'openapi'])('each export of thunkfetch/%s has JSDoc', (name) => {
  const snapshot = readPage(`__tests__/api/${name}.api.md`)
  expect(snapshot).toMatch(/^\/\/ @public\nexport /m)
  expect(snapshot.match(/(?<=\(undocumented\)\nexport )\w+ \w+/g)).toBeNull()
})

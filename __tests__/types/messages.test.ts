import path from 'node:path'
import { compile } from '../support/compiler'

const longestIn = (name) =>
  Math.max(...compile([path.join(__dirname, name)]).map(({ message }) => message.length))

test('a mistake in a factory or an endpoint gets a short message', () => {
  expect(longestIn('factory.types.ts')).toBeLessThan(300)
})

test("so does a missing body among GitHub's routes", () => {
  expect(longestIn('forwarding.types.ts')).toBeLessThan(320)
})

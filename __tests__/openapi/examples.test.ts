import { refusedExamples } from './examples'
import { github } from './generate'

test("GitHub's module compiles, and takes each example that openapi-typescript's types take", async () => {
  const { count, ours, theirs } = await refusedExamples(github)
  expect([...ours].filter(([name]) => !theirs.has(name))).toEqual([])
  // Many of the examples are out of date, so types that refuse none would check nothing.
  expect(ours.size).toBeGreaterThan(100)
  expect(count - ours.size).toBeGreaterThan(1000)
}, 180_000)

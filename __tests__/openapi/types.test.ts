// The checker sees only the wire, and so no field that the types lose.
import { compareTypes } from './compare-types'
import { everyStyle, github } from './generate'
import { exactFlags } from './manual'

const fewerFlags = exactFlags.filter((flag) => flag !== '--empty-objects-unknown')

test.each([
  ['our own document', everyStyle, exactFlags, 14],
  ['our own document, where a bare object is empty', everyStyle, fewerFlags, 14],
  ["GitHub's document", github, exactFlags, 3000],
])(
  'each JSON body of %s has the type that Writable or Readable gives',
  async (title, file, flags, least) => {
    const { compared, different } = await compareTypes(file, flags)
    expect(different).toEqual([])
    expect(compared).toBeGreaterThanOrEqual(least)
  },
  120_000,
)

import { kindsOf } from '../../src/cli/shapes'

const to = (name) => ({ $ref: `#/components/schemas/${name}` })

test.each([
  ['a reference', to('Book'), ['object']],
  ['a chain of them', to('Alias'), ['object']],
  ['a union', { oneOf: [to('Alias'), { type: 'array' }] }, ['array', 'object']],
  [
    'an intersection',
    { allOf: [{ anyOf: [to('Book'), { type: 'string' }] }, to('Alias')] },
    ['object'],
  ],
])(
  '%s allows only the kinds of its parts, which are worked out after it',
  (name, schema, kinds) => {
    const schemas = { Alias: to('Book'), Book: { type: 'object' } }
    expect(kindsOf({ openapi: '3.1.0', components: { schemas } }, schema)).toEqual(kinds)
  },
)

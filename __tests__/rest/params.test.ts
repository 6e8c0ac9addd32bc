import path from 'node:path'
import { createRestFetcher } from '../../src'
import { rejection } from '../support/async'
import { compile } from '../support/compiler'
import { useServer } from '../support/server'

const server = useServer()
const call = (route, params) => createRestFetcher({ base: server.base })(`GET ${route}`, { params })

// A path, its params, and what arrives when each is filled with its name in capitals.
const grammar = [
  ['/users', [], '/users'],
  ['/users/:id', ['id'], '/users/ID'],
  [':id/x', ['id'], '/ID/x'],
  ['/:a/:b_2/:a', ['a', 'b_2'], '/A/B_2/A'],
  ['/:id/:idx', ['id', 'idx'], '/ID/IDX'],
  ['/jobs/:id:cancel', ['id'], '/jobs/ID:cancel'],
  ['/files/:name.json', ['name'], '/files/NAME.json'],
  ['/:from-:to', ['from'], '/FROM-:to'],
  ['/jobs:run/at12:30/:/::x', [], '/jobs:run/at12:30/:/::x'],
  ['/:é', [], '/:%C3%A9'],
  ['/{a}...{b}/v{c}:run', ['a', 'b', 'c'], '/A...B/vC:run'],
  ['/{team-id}/:x{y.z}', ['team-id', 'x', 'y.z'], '/TEAM-ID/XY.Z'],
  ['/s/:id?q={text}', ['id', 'text'], '/s/ID?q=TEXT'],
  ['/{}/{a/b}/{{c}}/{d', ['c'], '/%7B%7D/%7Ba/b%7D/%7BC%7D/%7Bd'],
]

test.each(grammar)('at run time, %s has the params %j', async (route, names, url) => {
  await call(route, Object.fromEntries(names.map((name) => [name, name.toUpperCase()])))
  expect(server.last.url).toBe(url)
})

test('the types find the same params', () => {
  const file = path.join(__dirname, 'grammar.ts')
  const source = [
    "import { expectTypeOf } from 'expect-type'; import type { ParamNames } from 'thunkfetch/service'",
    ...grammar.map(([route, names]) => {
      const union = ['never', ...names.map((name) => `'${name}'`)].join('|')
      return `expectTypeOf<[ParamNames<'${route}'>]>().toEqualTypeOf<[${union}]>()`
    }),
  ]
  expect(compile([file], { [file]: source.join('\n') })).toEqual([])
})

test.each(['../x', 'a/b', '$&', '%41', '日本', 'a?b#c', ':b', '{b}', '\\'])(
  '%s arrives as one segment',
  async (value) => {
    await call('/:a/{b}/end', { a: value, b: value })
    expect(server.last.url.split('/').map(decodeURIComponent)).toEqual(['', value, value, 'end'])
  },
)

test.each([undefined, {}, { id: null }, { id: '' }, { id: '.' }, { id: '..' }])(
  '%j is an error that names the param, and nothing is sent',
  async (params) => {
    const error = await rejection(call('/users/:id', params))
    expect(error).toBeInstanceOf(TypeError)
    expect(error.message).toMatch(/^param id cannot be /)
    expect(server.requests).toEqual([])
  },
)

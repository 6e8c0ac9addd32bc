import { run } from '../support/process'

const runExample = (name) =>
  run(process.execPath, ['--import', 'tsx', `examples/${name}.ts`], {
    env: { ...process.env, FORCE_COLOR: '0' },
  })

test('demo', async () => {
  expect((await runExample('demo')).split('\n')).toEqual([
    "GET    { id: 12, name: 'Ada' }",
    "POST   { id: 13, name: 'Grace' }",
    'union  Ada Page 2',
    "error  422 { field: 'name', problem: 'must not be empty' }",
    '',
  ])
})

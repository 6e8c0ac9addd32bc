import type { components, paths } from '@octokit/openapi-types'
import { expectTypeOf } from 'expect-type'
import { createRestFetcher, type FromOpenAPI } from 'thunkfetch'

type Schemas = components['schemas']
const github = createRestFetcher<FromOpenAPI<paths>>()
const params = { owner: 'a', repo: 'b' }

const repository = await github('GET /repos/{owner}/{repo}', { params })
expectTypeOf(repository).toEqualTypeOf<Schemas['full-repository']>()
expectTypeOf(await github('DELETE /repos/{owner}/{repo}', { params })).toBeUndefined()
expectTypeOf(await github('GET /zen', { responseType: 'text' })).toBeString()
expectTypeOf((await github('GET /advisories'))[0].ghsa_id).toBeString()
await github('GET /search/code', { query: { q: 'a', per_page: 1 } })
await github('POST /repos/{owner}/{repo}/forks', { params })
await github('POST /repos/{owner}/{repo}/forks', { params, body: { name: 'c' } })

const created = await github.safe('POST /repos/{owner}/{repo}/issues', {
  params,
  body: { title: 'a' },
})
if (created.ok) expectTypeOf(created.data.number).toBeNumber()
else if (created.status === 422)
  expectTypeOf(created.data).toEqualTypeOf<Schemas['validation-error']>()

// error at `'GET /repo/{owner}/{repo}'`: is not assignable to parameter of type
github('GET /repo/{owner}/{repo}', { params })
// error at `'PUT /repos/{owner}/{repo}'`: is not assignable to parameter of type
github('PUT /repos/{owner}/{repo}', { params })
// error at `params`: Property 'repo' is missing
github('GET /repos/{owner}/{repo}', { params: { owner: 'a' } })
// error at `issue_number`: Type 'string' is not assignable to type 'number'.
github('GET /repos/{owner}/{repo}/issues/{issue_number}', { params: { ...params, issue_number: '1' } }) // prettier-ignore
// error: Expected 2 arguments, but got 1.
github('GET /search/code')
// error: Property 'body' is missing
github('POST /repos/{owner}/{repo}/issues', { params })
// error at `titl`: Did you mean to write 'title'?
github('POST /repos/{owner}/{repo}/issues', { params, body: { titl: 'a' } })
// error at `body`: is not assignable to type 'undefined'.
github('GET /repos/{owner}/{repo}', { params, body: {} })

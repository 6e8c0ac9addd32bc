// The fluent builder and its envelope. Run it with: npx tsx examples/builder.ts
import { APIService, isFetcherError, RequestBody, unwrapResult } from 'thunkfetch/service'
import { serve } from './serve.js'

interface Article {
  title: string
}

const base = await serve(async (request) => {
  const { author } = (await request.json()) as { author: string }
  return Response.json(
    author === 'ada'
      ? { Result: 'success', Response: [{ title: 'Notes' }] }
      : { Result: 'failure', Response: { ErrorCode: 'E404', Description: 'No such author' } },
  )
})

const service = new APIService('demo').setHeaders([{ key: 'Accept', value: 'application/json' }])

async function articlesBy(author: string) {
  const response = await fetch(`${base}/articles`, service.request(new RequestBody({ author })))
  return unwrapResult<Article[]>(await response.json())
}

console.log(await articlesBy('ada'))
try {
  await articlesBy('nobody')
} catch (error) {
  if (!isFetcherError(error)) throw error
  console.log(error.message)
}

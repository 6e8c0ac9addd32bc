// npm run check:openapi -- [--plain] DOCUMENT...   Calls each operation with generated values, and
// compares the wire and the result with the document. --plain leaves `encode` out, to show failures.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import path from 'node:path'
import { text } from 'node:stream/consumers'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { createRestFetcher } from 'thunkfetch'
import YAML from 'yaml'
import { expectBody, expectPairs, isJSON, textOf } from './expectations.mjs'
import { dereference, valueFor } from './values.mjs'

const { values: flags, positionals: files } = parseArgs({
  allowPositionals: true,
  options: { plain: { type: 'boolean' } },
})
const methods = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'query']
const variants = [0, 1, 2]
// The specification ignores the first three as parameters, and fetch sets the last.
const notParameters = ['accept', 'content-type', 'authorization', 'content-length']

let arrived, answer
/** What a server would label a body of this media range. */
const labelFor = (range, isFile) =>
  !range?.includes('*')
    ? range
    : isJSON(range) || (range === '*/*' && !isFile)
      ? 'application/json'
      : range.replace(/^\*/, 'application').replace('*', 'sample')

// Some operations have hundreds of parameters.
const server = createServer({ maxHeaderSize: 2 ** 20 }, async (request, response) => {
  arrived = {
    url: request.url,
    method: request.method,
    headers: request.headers,
    body: await text(request),
  }
  // Like a server that negotiates, this one takes the first type that the request accepts.
  const type = answer.types.find((offered) => offered === request.headers.accept) ?? answer.types[0]
  const label = labelFor(type, answer.isFile)
  answer.type = label
  response.writeHead(answer.status, label && { 'content-type': label })
  response.end(label && (isJSON(label) && !answer.isFile ? JSON.stringify(answer.value) : 'plain'))
})
await once(server.listen(0, '127.0.0.1'), 'listening')
const base = `http://127.0.0.1:${server.address().port}`

async function encoderFor(file, index) {
  // Inside the package, so that the module finds `thunkfetch/openapi`.
  const output = path.join(import.meta.dirname, `.encode-${process.pid}-${index}.mjs`)
  const command = path.join(import.meta.dirname, '../../dist/esm/cli/main.js')
  try {
    execFileSync(process.execPath, [command, 'openapi', file, '--output', output])
    return (await import(pathToFileURL(output))).encode
  } finally {
    rmSync(output, { force: true })
  }
}

function expectResult(result, method) {
  const { type, types, isFile, value } = answer
  if (method === 'head') return
  if (!type) assert.equal(result, undefined)
  else if (!isFile && (types.some(isJSON) || isJSON(type))) assert.deepEqual(result, value)
  else if (!isFile && type.startsWith('text/')) assert.equal(result, 'plain')
  else assert.deepEqual([result instanceof Blob, result.size], [true, 5])
}

async function checkCall(api, document, { route, method, item, operation }, variant) {
  const resolve = (node) => dereference(document, node)
  const pick = (list) => list[variant % list.length]
  const isBinary = (schema) => resolve(schema)?.format === 'binary'
  const listed = [...(item.parameters ?? []), ...(operation.parameters ?? [])].map(resolve)
  const parameters = [...new Map(listed.map((one) => [one.in + one.name, one])).values()]
  const given = (place, asText) =>
    parameters
      .filter(
        (one) => one.in === place && !(asText && notParameters.includes(one.name.toLowerCase())),
      )
      .map((one) => {
        const schema = one.schema ?? Object.values(one.content ?? {})[0]?.schema
        return [one.name, valueFor(document, schema, { variant, asText }), one]
      })
      .filter(([, value]) => value !== undefined)
  const [params, query, headers] = [given('path'), given('query'), given('header', 'a b;c')]

  // Fetch sends no body with these, and an object can be written only as JSON or as a form.
  const content = ['get', 'head'].includes(method)
    ? {}
    : (resolve(operation.requestBody)?.content ?? {})
  const bodies = Object.entries(content).map(([type, { schema }]) => {
    const isForm = /urlencoded|multipart\/form-data/i.test(type)
    const takesFiles = !/urlencoded/i.test(type) && !(isJSON(type) && !isBinary(schema))
    const value = valueFor(document, schema, { variant, takesFiles })
    const isWritable =
      isJSON(type) ||
      isForm ||
      type.includes('*') ||
      typeof value !== 'object' ||
      value instanceof File
    return isWritable || Object.keys(content).length > 1 ? value : '<text/>'
  })
  const body = pick(bodies)

  const successes = Object.entries(operation.responses ?? {}).filter(([key]) => key.startsWith('2'))
  const [status, response] = pick(successes) ?? ['200', operation.responses?.default]
  const offered = resolve(response)?.content ?? {}
  const schemas = Object.values(offered).map(({ schema }) => schema)
  answer = {
    status: Number(status) || 200,
    types: ['204', '205'].includes(status) ? [] : Object.keys(offered),
    isFile: schemas.length > 0 && schemas.every(isBinary),
    value:
      schemas.length && schemas.every((one) => resolve(one)?.type === 'string') ? 'a' : { a: 1 },
  }

  const init = Object.entries({ params, query, headers }).map(([key, fields]) => [
    key,
    Object.fromEntries(fields),
  ])
  const result = await api(`${method.toUpperCase()} ${route}`, {
    ...Object.fromEntries(init),
    body,
  })

  const [sentPath, sentQuery] = arrived.url.split(/\?(.*)/s)
  const filled = params.reduce(
    (template, [name, value, one]) =>
      template.replaceAll(`{${name}}`, () => textOf(one, value, encodeURIComponent)),
    route,
  )
  assert.deepEqual(
    [arrived.method, sentPath],
    [method.toUpperCase(), new URL(base + filled).pathname],
  )
  const asContent = ({ content }) => ({ asText: (value) => [textOf({ content }, value, String)] })
  const fixed = [...new URL(base + filled).searchParams].map(([name, value]) => [name, value, {}])
  expectPairs(sentQuery, [
    ...fixed,
    ...query.map(([name, value, one]) => [name, value, one.content ? asContent(one) : one]),
  ])
  for (const [name, value, one] of headers) {
    assert.equal(arrived.headers[name.toLowerCase()], textOf(one, value, String))
  }
  if (body !== undefined) expectBody(arrived, content, body, String(document.openapi))
  expectResult(result, method)
}

for (const [index, file] of files.entries()) {
  const document = (file.endsWith('.json') ? JSON : YAML).parse(readFileSync(file, 'utf8'))
  const api = createRestFetcher({
    base,
    encode: flags.plain ? undefined : await encoderFor(file, index),
  })
  const operations = Object.entries(document.paths ?? {}).flatMap(([route, given]) => {
    const item = dereference(document, given)
    return methods
      .filter((method) => item[method])
      .map((method) => ({ route, method, item, operation: item[method] }))
  })
  let wrong = 0
  for (const entry of operations) {
    try {
      for (const variant of variants) await checkCall(api, document, entry, variant)
    } catch (error) {
      if (wrong++ < 5)
        console.error(`${entry.method} ${entry.route}: ${error.message.slice(0, 800)}`)
      process.exitCode = 1
    }
  }
  console.log(`${path.basename(file)}: ${wrong} of ${operations.length} operations are wrong`)
}
server.close()
server.closeAllConnections()

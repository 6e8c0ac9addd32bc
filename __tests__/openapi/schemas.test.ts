import path from 'node:path'
import ts from 'typescript'
import { compile } from '../support/compiler'
import { github, typeScriptFor } from './generate'

const text = typeScriptFor(path.join(__dirname, 'schemas.yaml'))
const parse = (source) => ts.createSourceFile('api.ts', source, ts.ScriptTarget.ES2022, true)

test('each schema has the type that its client expects', () => {
  const module = { [path.join(__dirname, 'api.ts')]: text }
  expect(compile([path.join(__dirname, 'schemas.client.ts')], module)).toEqual([])
})

test('descriptions and deprecations become JSDoc, and add no tag of their own', () => {
  const alias = parse(text).statements.find(({ name }) => name?.text === 'Text')
  expect(ts.getJSDocTags(alias)).toEqual([])
  expect(alias.jsDoc[0].comment).toMatch('export const a = 1')
  const old = alias.type.members.at(-1)
  expect([old.jsDoc[0].comment, !!ts.getJSDocDeprecatedTag(old)]).toEqual(['Use another.', true])
})

test('a type is written as a person would write it', () => {
  expect(text).toMatch('export type Point = {\n  x: number;\n};')
  expect(text).toMatch('export type Pet = Cat | Dog;')
  expect(text).toMatch('export type Cat = PetBase & {\n  lives?: number;\n  kind: "cat";\n};')
})

test("GitHub's module has no any, and is the same each time", () => {
  const module = typeScriptFor(github)
  const hasAny = (node) => node.kind === ts.SyntaxKind.AnyKeyword || !!ts.forEachChild(node, hasAny)
  expect([hasAny(parse(module)), hasAny(parse('type A = any[]'))]).toEqual([false, true])
  expect(typeScriptFor(github) === module).toBe(true)
})

test('in 3.0, only nullable and the markers count beside a reference', () => {
  const $ref = '#/components/schemas/Id'
  const properties = { a: { $ref, nullable: true, type: 'string' }, b: { $ref, readOnly: true } }
  const schemas = { Id: { type: 'integer' }, A: { properties } }
  expect(typeScriptFor({ openapi: '3.0.3', components: { schemas } })).toMatch(
    'export type AInput = {\n  a?: Id | null;\n};',
  )
})

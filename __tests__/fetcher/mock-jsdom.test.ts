/** @jest-environment jsdom */
import fetchMock from 'jest-fetch-mock'
import { createFetcher } from '../../src'
import { testMocking } from '../support/mocking'

testMocking()

test('dom gives every top-level node', async () => {
  fetchMock.mockResponseOnce('<tr><td>a</td></tr><tr><td>b</td></tr>')
  const fragment = await createFetcher({ base: '/rows', responseType: 'dom' })()
  expect(fragment).toBeInstanceOf(DocumentFragment)
  expect([...fragment.children].map((row) => row.tagName)).toEqual(['TR', 'TR'])
})

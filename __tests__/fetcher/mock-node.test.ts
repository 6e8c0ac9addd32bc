import { testMocking } from '../support/mocking'

testMocking()

import { FetcherError } from '../error.js'

/** What a failure's envelope holds. */
export interface ApiError {
  ErrorCode: string
  Description: string
}

/** An envelope that says in its body whether the call worked. */
export type ApiResponse<TValue> =
  { Result: 'success'; Response: TValue } | { Result: 'failure'; Response: ApiError }

/** Gives the value of a success. Throws an `'http'` error for a failure, with it as `data`. */
export function unwrapResult<TValue>(envelope: ApiResponse<TValue>): TValue
/** The same for a body that has no type. One that is no envelope is a `'validation'` error. */
export function unwrapResult<TValue = unknown>(envelope: unknown): TValue
export function unwrapResult(data: unknown): unknown {
  const envelope = data as ApiResponse<unknown> | undefined
  if (envelope?.Result === 'success') return envelope.Response
  if (envelope?.Result === 'failure') {
    const error = envelope.Response as ApiError | undefined
    const message = `the API reports a failure: ${error?.Description} (${error?.ErrorCode})`
    throw new FetcherError(message, { kind: 'http', data: error })
  }
  const issue = { path: ['Result'], message: "expected 'success' or 'failure'" }
  throw new FetcherError(`invalid envelope Result: ${issue.message}`, {
    kind: 'validation',
    issues: [issue],
    data,
  })
}

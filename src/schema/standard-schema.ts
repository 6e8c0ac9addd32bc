import type { ValidationIssue } from '../error.js'

/** A schema of any library that follows Standard Schema version 1: zod, valibot, arktype. */
export interface StandardSchema<TInput = unknown, TOutput = TInput> {
  readonly '~standard': StandardSchema.Props<TInput, TOutput>
}

/** The parts of a {@link (StandardSchema:interface)}. */
export declare namespace StandardSchema {
  interface Props<TInput = unknown, TOutput = TInput> {
    readonly version: 1
    readonly vendor: string
    readonly validate: (value: unknown) => Result<TOutput> | Promise<Result<TOutput>>
    readonly types?: { readonly input: TInput; readonly output: TOutput } | undefined
  }
  type Result<TOutput> = SuccessResult<TOutput> | FailureResult
  interface SuccessResult<TOutput> {
    readonly value: TOutput
    readonly issues?: undefined
  }
  interface FailureResult {
    readonly issues: readonly Issue[]
  }
  type Issue = ValidationIssue
  interface PathSegment {
    readonly key: PropertyKey
  }
}

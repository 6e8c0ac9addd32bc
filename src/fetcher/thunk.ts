import type { FetcherError } from '../error.js'
import { checkAmount } from '../http/errors/refusal.js'
import { mergeInit } from '../http/request/headers.js'
import { overlay } from '../http/request/overlay.js'
import { handleError } from './handle-error.js'
import { runOnError } from './hooks.js'
import type { Success } from './result.js'
import type { AnyOptions, CallOptions } from './types.js'

/** Makes one call. It rejects if that fails, and never throws. */
export type MakeCall = (options: AnyOptions, args: unknown[]) => Promise<Success>

/** Lays one set of options over another. Each replaces the one of its name, but `request` merges. */
export const mergeOptions = (defaults: AnyOptions, overrides: AnyOptions): AnyOptions =>
  overlay(defaults, { ...overrides, request: mergeInit(defaults.request, overrides.request) })

/** The options that `.with(init)` stands for. */
export const withCallOptions = (
  options: AnyOptions,
  { base, fetch, timeout, onError, ...request }: CallOptions,
): AnyOptions => {
  const merged = mergeOptions(options, { base, fetch, timeout, request })
  if (onError === false) merged.onError = false
  return merged
}

/** Makes what the user calls, with its `safe` and `with`. */
export const createThunk = (
  options: AnyOptions,
  call: MakeCall,
  skipsOnError?: (args: unknown[]) => boolean,
): unknown => {
  checkAmount('timeout', options.timeout)
  const run = (args: unknown[]): Promise<Success> =>
    options.onError && !skipsOnError?.(args)
      ? call(options, args).catch((error) => runOnError(options, args, error))
      : call(options, args)
  return Object.assign(
    (...args: unknown[]) =>
      run(args).then(
        (result) => result.data,
        (error) => handleError(options, error, args),
      ),
    {
      safe: (...args: unknown[]) =>
        run(args).catch((error?: FetcherError) =>
          error?.kind === 'http'
            ? { ok: false, status: error.status, data: error.data, error }
            : { ok: false, error },
        ),
      with: (init?: CallOptions) =>
        createThunk(withCallOptions(options, init ?? {}), call, skipsOnError),
    },
  )
}

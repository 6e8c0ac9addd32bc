import { finishRequest } from '../fetcher/build.js'
import { call } from '../fetcher/call.js'
import type { Success } from '../fetcher/result.js'
import { withCallOptions } from '../fetcher/thunk.js'
import type { Build } from '../fetcher/timeout.js'
import type { AnyOptions } from '../fetcher/types.js'
import { checkAmount } from '../http/errors/refusal.js'
import { withBody } from '../http/request/body.js'
import type { MergedInit } from '../http/types.js'
import { buildURL } from '../http/url/build-url.js'
import { fillParams } from '../http/url/params.js'
import type { EncodeInit, RestArgs, RestOptions } from './types.js'

export type AnyRestOptions = AnyOptions & Pick<RestOptions, 'encode'>

/** Splits a route's call into its options and its request. `init` stands for its second argument. */
export const readRoute = (
  shared: AnyOptions,
  args: RestArgs,
  { params, query, body, responseType, ...init }: EncodeInit,
): [options: AnyOptions, build: Build] => {
  const [, method = '', path = ''] = /(\S*) ?(.*)/s.exec(args[0]) ?? []
  const options = withCallOptions(shared, init as RequestInit)
  const request = options.request as MergedInit
  request.method = method
  options.responseType = responseType ?? shared.responseType
  checkAmount('timeout', options.timeout)
  const build: Build = () =>
    finishRequest(options, args, {
      url: buildURL(options.base, fillParams(path, params), query),
      init: withBody(request, body),
    })
  return [options, build]
}

/** The same, after `encode` has had its say. */
export const encodeRoute = (
  shared: AnyRestOptions,
  args: RestArgs,
  init: EncodeInit,
): ReturnType<typeof readRoute> => readRoute(shared, args, shared.encode?.(args[0], init) ?? init)

export const skipsOnError = (args: unknown[]): boolean => (args as RestArgs)[1]?.onError === false

export const callRoute = async (shared: AnyRestOptions, args: unknown[]): Promise<Success> => {
  const [, init = {}] = args as RestArgs
  const [options, build] = encodeRoute(shared, args as RestArgs, init)
  return await call(options, args, build)
}

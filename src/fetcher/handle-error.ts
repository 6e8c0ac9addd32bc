import type { AnyOptions } from './types.js'

/** Settles a failed call as `errorHandler` says. */
export const handleError = (
  options: Pick<AnyOptions, 'errorHandler'>,
  error: unknown,
  args: unknown[],
): Promise<unknown> =>
  new Promise((resolve, reject) => {
    if (options.errorHandler) {
      Promise.resolve(options.errorHandler(error, args, resolve, reject)).catch(reject)
    } else if (options.errorHandler === false) resolve(null)
    else reject(error)
  })
